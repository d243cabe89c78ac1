import { sleep } from '../../shared/base/waiting.ts';
import { checkForHang, isSilent } from '../collectors/page/hung-page.ts';
import type { AttachedTab } from './attached-tab.ts';
import type { Call } from './call.ts';
import { dialogOpen, pageHung, tabCrashed } from './refusals.ts';

const TICK_MS = 500;
/** Quick collectors finish without the page ever being probed. */
const PROBE_EVERY_TICKS = 4;

/** Rejects when the page cannot answer, so that no collector waits on it for ever. Runs until `done` aborts. */
export async function watchPage(tab: AttachedTab, call: Call, done: AbortSignal): Promise<never> {
  let dialogBefore = tab.dialog;
  for (let tick = 1; ; tick++) {
    await sleep(TICK_MS, done);
    if (tab.crashed && tick > 1) throw tabCrashed();
    if (tab.dialog && tab.dialog === dialogBefore) throw dialogOpen(tab.dialog);
    dialogBefore = tab.dialog;
    const hang =
      (tick % PROBE_EVERY_TICKS === 0 || (tick > 1 && isSilent(tab))) && checkForHang(tab, call.busyMs);
    if (hang) throw pageHung(hang);
  }
}
