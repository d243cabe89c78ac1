import type { CodeLocation } from '../../report/location.ts';

/** A shorter timer yields to the browser rather than waits. */
export const SHORTEST_WAIT_MS = 50;

export interface TurnTimer {
  setAtMs: number;
  delayMs: number;
  /** An interval that has fired before. */
  repeats: boolean;
  /** Where it was set, innermost first. Empty for one that only yields. */
  stack: CodeLocation[];
}

/**
 * A task of the main thread, of any length, with what the browser recorded about why it ran. Each animation frame
 * callback is a turn of its own. Tasks that only pass a message on are left out, and bridged by `postedAtMs`.
 */
export interface Turn {
  startMs: number;
  endMs: number;
  runsScript: boolean;
  /** It left the page in need of new style or layout. */
  changesPage: boolean;
  /** The first function that the browser called, which tells the ticks of one loop. */
  callee?: string;
  /** It took in the response to the request with this ID, or a piece of it. */
  received?: string;
  /** The URL of the last script that it compiled or ran. */
  script?: string;
  /** It handled the user's input. */
  input?: boolean;
  /** It is the callback of a timer, an animation frame or an idle period. */
  timer?: TurnTimer;
  /** A moment in the turn that posted it, as through a MessageChannel or a promise. */
  postedAtMs?: number;
}
