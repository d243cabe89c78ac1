import type { PenError } from '../../shared/pen-error.ts';
import { abortable, deferred } from '../../shared/waiting.ts';
import { emulationSlot } from '../collectors/page/emulate.ts';
import type { AttachedTab } from './attached-tab.ts';
import type { Call } from './call.ts';
import { dialogOpen, pageHung, tabCrashed } from './refusals.ts';

const TICK_MS = 500;
/** Quick collectors finish without the page ever being probed. */
const PROBE_EVERY_TICKS = 4;

/** Makes a check, to be run on every tick, that gives the reason why the page cannot answer. */
function pageCheck(tab: AttachedTab, call: Call): () => PenError | undefined {
  let askedAt: number | undefined;
  let dialogBefore = tab.dialog;
  let tick = 0;
  return () => {
    tick++;
    if (tab.crashed && tick > 1) return tabCrashed();
    if (tab.dialog && tab.dialog === dialogBefore) return dialogOpen(tab.dialog);
    dialogBefore = tab.dialog;
    // Chrome holds commands back while the main frame waits for a server, which is no fault of the page.
    if (askedAt !== undefined && tab.navigating) askedAt = Date.now();
    const patienceMs = call.busyMs * (tab.state.get(emulationSlot).emulation.cpuThrottling ?? 1);
    if (askedAt !== undefined && Date.now() - askedAt > patienceMs) return pageHung(patienceMs);
    if (askedAt === undefined && tick % PROBE_EVERY_TICKS === 0) {
      askedAt = Date.now();
      void tab.ping().then(() => {
        askedAt = undefined;
      });
    }
    return undefined;
  };
}

/** Settles as `work` does, unless the call ends or the page cannot answer: no collector waits on it for ever. */
export async function watchPage<T>(tab: AttachedTab, call: Call, work: Promise<T>): Promise<T> {
  const check = pageCheck(tab, call);
  const watched = deferred<T>();
  work.then(watched.resolve, watched.reject);
  const timer = setInterval(() => {
    const reason = check();
    if (reason) watched.reject(reason);
  }, TICK_MS);
  try {
    return await abortable(watched.promise, call.signal);
  } finally {
    clearInterval(timer);
  }
}
