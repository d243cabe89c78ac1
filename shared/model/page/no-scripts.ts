import { PenError } from '../../base/pen-error.ts';

/** An expression that is true in a document whose scripts do not run. */
export const FORBIDS_SCRIPTS = 'matchMedia("(scripting: none)").matches';

/** Chrome's refusal to debug such a document. */
export const SCRIPTS_PROHIBITED = /Script execution is prohibited/;

export const scriptsForbidden = (what: string, next: string): PenError =>
  new PenError(
    what,
    'The page forbids scripts and timers: it is sandboxed, or JavaScript is turned off.',
    next,
  );
