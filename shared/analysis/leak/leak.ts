import type { CodeLocation } from '../../report/location.ts';
import type { RetainerPath } from '../heap/paths/path.ts';

export type LeakKind =
  | 'listener'
  | 'timer'
  | 'observer'
  | 'collection'
  | 'closure'
  | 'promise'
  | 'string'
  | 'detached-dom'
  | 'attached-dom'
  | 'worker'
  | 'resource'
  | 'retained';

/** A place in code, and what happens there. */
export interface Site {
  /** Completes "… at app.js:3": `Added`, `Allocated`, `Handler defined`. */
  role: string;
  location: CodeLocation;
  position: 'function-start' | 'call-site';
}

/** Objects of one class that each round keeps through a leak. */
export interface Kept {
  name: string;
  perRound: number;
  /** Of the class. */
  location?: CodeLocation;
}

/** One holder whose contents grow. */
export interface Leak {
  kind: LeakKind;
  /** What there is more of: `Order`, `"resize" listener on window`. */
  what: string;
  /** Missing for one object that swells. */
  perRound?: number;
  /** It grew to the end. Otherwise it grew unevenly, or the steps may mean it to. */
  certain: boolean;
  /** Only from heap snapshots. */
  bytesPerRound?: number;
  /** What holds it; reads like code. */
  path?: string;
  /** From a snapshot. It is put into words as `path` once its locations are mapped. */
  retainers?: RetainerPath;
  /** The last variable or property on the path. */
  name?: string;
  /** The most telling first. */
  sites: Site[];
  details: string[];
  kept?: Kept[];
  /** One of the leaked objects, in the last snapshot. */
  nodeId?: number;
}

export const KINDS: Record<LeakKind, { label: string; fix: string }> = {
  listener: {
    label: 'Listener never removed',
    fix: 'On teardown call removeEventListener with the same function, or abort a signal passed to addEventListener. In an effect, return that clean-up.',
  },
  timer: {
    label: 'Timer never cleared',
    fix: 'Keep the ID, and on teardown call clearInterval, clearTimeout or cancelAnimationFrame.',
  },
  observer: {
    label: 'Observer never disconnected',
    fix: 'Call disconnect() on teardown, or share one observer and unobserve each target.',
  },
  collection: {
    label: 'Growing collection',
    fix: 'Delete entries when they are done with (unsubscribe, if they are callbacks), give it a size limit, or key it by object in a WeakMap.',
  },
  closure: {
    label: 'Closure keeps its scope alive',
    fix: 'Drop the function on teardown, or clear the captured variable. Functions of one scope share all that any of them captures.',
  },
  promise: {
    label: 'Promise never settles',
    fix: 'Each then, await or race on a pending promise is kept until it settles. Settle it, or use a listener that can be removed.',
  },
  string: { label: 'Growing string', fix: 'Keep only its end, or flush it and start again.' },
  'detached-dom': {
    label: 'Detached DOM',
    fix: 'Drop the reference when the element is removed, or hold it in a WeakRef or as a WeakMap key.',
  },
  'attached-dom': {
    label: 'Elements left in the document',
    fix: 'Remove the element on teardown, or reuse one. If the steps add it on purpose, have them remove it too.',
  },
  worker: { label: 'Worker never ended', fix: 'Call terminate() on teardown, or share one worker.' },
  resource: {
    label: 'Browser object never closed',
    fix: 'The browser keeps it while it is open or has listeners. On teardown close it and remove them.',
  },
  retained: {
    label: 'Objects never released',
    fix: 'Clear the reference that holds them when the action ends.',
  },
};

export function siteOf(
  role: string,
  location: CodeLocation | null | undefined,
  position: Site['position'],
): Site[] {
  return location ? [{ role, location, position }] : [];
}
