import type { Slots } from '../../shared/base/slots.ts';
import type { Tab } from '../worker/tab.ts';

/** One tool call's hold on a tab. */
export interface CallScope {
  tab: Tab;
  /** Aborts when the call ends or is stopped. */
  signal: AbortSignal;
  /** Shared by the collectors of one call. */
  state: Slots;
  /** Undoes a change however the call ends, even if its client died. Runs last-in first-out, before locks are freed. */
  onCallEnd(undo: () => unknown): void;
  /** Undoes a change that outlasts the call, when its client leaves. A later one with the same key replaces it. */
  onClientGone(key: string, undo: () => unknown): void;
  /** The page may be silent this long in this call before it counts as hung. For work that blocks its main thread. */
  allowBusy(ms: number): void;
  /** Refuses unless the access policy lets the caller reach the URL. */
  checkAccess(url: string): void;
}

export function mayReach(scope: CallScope, url: string): boolean {
  try {
    scope.checkAccess(url);
    return true;
  } catch {
    return false;
  }
}

/** The service worker's side of a collectors interface. */
export type Collecting<Api> = {
  [Name in keyof Api]: Api[Name] extends (...args: infer Args) => infer Result
    ? (scope: CallScope, ...args: Args) => Result | Promise<Result>
    : never;
};

/** Starts capturing when PEN attaches to a tab, before Runtime replays what was logged earlier. */
export type Recorder = (tab: Tab) => Promise<void>;
