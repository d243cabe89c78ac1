import { abortable, within } from '../../../shared/base/waiting.ts';
import type { CallScope } from '../collector.ts';
import { emulationSlot } from './emulate.ts';

export const HUNG_AFTER_MS = 10_000;
const LAST_CHANCE_MS = 1000;

/**
 * A page in an endless loop never hands its process to the next document, and Chrome refuses
 * `Runtime.terminateExecution` to extensions. Ending the process is the one way out. Says whether it came to that.
 */
export async function endIfHung({ tab, signal }: CallScope): Promise<boolean> {
  if (tab.crashed) return false;
  const patienceMs = HUNG_AFTER_MS * (tab.state.get(emulationSlot).emulation.cpuThrottling ?? 1);
  const waitMs = Math.max(LAST_CHANCE_MS, patienceMs - tab.silentMs);
  const answered = tab.ping().then(() => true);
  if (
    await abortable(
      within(waitMs, answered, () => false),
      signal,
    )
  )
    return false;
  await tab.endProcess();
  return true;
}
