import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { ConnectionRefusedByUser } from './socket-connection.ts';

/** Why there is no deep link, and how to get one. */
export interface Unavailable {
  why: string;
  next: string;
}

const SWITCH = 'chrome://inspect/#remote-debugging';
const LAUNCH = 'start PEN with --launch to use a browser of its own';
const TWO_WAYS = `Ask the user to turn on ${SWITCH} and press Allow when the browser asks, or ${LAUNCH}.`;

export const turnedOff = (launched: boolean): Unavailable => ({
  why: 'PEN was started with --no-deep.',
  next: launched
    ? 'Drop --no-deep.'
    : `Drop --no-deep; then turn on ${SWITCH} and press Allow, or ${LAUNCH}.`,
});

export const NOT_ENABLED: Unavailable = { why: 'Remote debugging is off in this browser.', next: TWO_WAYS };

export function unanswered(waitedMs: number): Unavailable {
  return {
    why: `The browser's "Allow remote debugging?" prompt was not answered within ${waitedMs / 1000} s.`,
    next: `Ask the user to press Allow in the browser window and call again, or ${LAUNCH}.`,
  };
}

export function failedToConnect(error: unknown, cdpUrl?: URL): Unavailable {
  if (error instanceof PenError) return { why: `${error.what} ${error.why}`, next: error.next };
  if (error instanceof ConnectionRefusedByUser)
    return {
      why: 'Remote debugging was refused: the user pressed Cancel in the browser.',
      next: `If the user agrees, call again and have them press Allow; or ${LAUNCH}.`,
    };
  if (!cdpUrl) return NOT_ENABLED;
  return {
    why: `No browser answers at --cdp-url ${cdpUrl.host} (${messageOf(error)}).`,
    next: 'Check the address against the --remote-debugging-port of the browser, or leave the flag out.',
  };
}

export function failedToAttach(error: unknown): Unavailable {
  return {
    why: `The browser on the deep link does not have this tab (${messageOf(error)}).`,
    next: `If --cdp-url is set, point it at the browser that shows the tab. Otherwise turn on ${SWITCH} there.`,
  };
}
