import { sleep } from '../../shared/base/waiting.ts';
import { emulationSlot } from '../collectors/page/emulate.ts';
import type { AttachedTab } from './attached-tab.ts';
import type { Call } from './call.ts';
import { dialogOpen, pageHung, tabCrashed } from './refusals.ts';

const TICK_MS = 500;
/** Quick collectors finish without the page ever being probed. */
const PROBE_EVERY_TICKS = 4;

/** Rejects when the page cannot answer, so that no collector waits on it for ever. Runs until `done` aborts. */
export async function watchPage(tab: AttachedTab, call: Call, done: AbortSignal): Promise<never> {
  let askedAt: number | undefined;
  let dialogBefore = tab.dialog;
  for (let tick = 1; ; tick++) {
    await sleep(TICK_MS, done);
    if (tab.crashed && tick > 1) throw tabCrashed();
    if (tab.dialog && tab.dialog === dialogBefore) throw dialogOpen(tab.dialog);
    dialogBefore = tab.dialog;
    // Chrome holds commands back while the main frame waits for a server, which is no fault of the page.
    if (askedAt !== undefined && tab.navigating) askedAt = Date.now();
    const patienceMs = call.busyMs * (tab.state.get(emulationSlot).emulation.cpuThrottling ?? 1);
    if (askedAt !== undefined && Date.now() - askedAt > patienceMs) throw pageHung(patienceMs);
    if (askedAt === undefined && tick % PROBE_EVERY_TICKS === 0) {
      askedAt = Date.now();
      void tab.ping().then(() => {
        askedAt = undefined;
      });
    }
  }
}
