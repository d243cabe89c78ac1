import type { Slot } from '../../../shared/base/slots.ts';
import type { SharedWorkerGaps } from '../../../shared/model/network/shared-workers.ts';
import type { SharedWorkerSession } from '../../worker/shared-worker-session.ts';
import type { Tab } from '../../worker/tab.ts';

export interface SharedWorkers {
  /** By target ID. */
  sessions: Map<string, SharedWorkerSession>;
  /** The URLs, by target ID, of those that were running before their requests were recorded. */
  joinedLate: Map<string, string>;
  /** The same for those that were seen running on the page's origin, recorded or not. */
  running: Map<string, string>;
  isOver: boolean;
}

export function releaseAll(workers: SharedWorkers): void {
  for (const session of workers.sessions.values()) void session.detach();
  workers.sessions.clear();
}

export const SHARED_WORKERS: Slot<SharedWorkers> = {
  create: () => ({ sessions: new Map(), joinedLate: new Map(), running: new Map(), isOver: false }),
  dispose(workers) {
    workers.isOver = true;
    releaseAll(workers);
  },
};

export function sharedWorkerGaps(tab: Tab): SharedWorkerGaps | undefined {
  const { sessions, joinedLate, running } = tab.state.get(SHARED_WORKERS);
  const unwatched = [...running].flatMap(([id, url]) => (sessions.has(id) ? [] : url));
  if (joinedLate.size === 0 && unwatched.length === 0) return undefined;
  return { joinedLate: [...joinedLate.values()], unwatched };
}
