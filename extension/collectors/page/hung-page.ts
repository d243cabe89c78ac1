import type { Slot } from '../../../shared/base/slots.ts';
import { abortable, within } from '../../../shared/base/waiting.ts';
import { type Hang, HangDetector } from '../../../shared/model/page/hang-detector.ts';
import type { Tab } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { readCounters } from './counters.ts';
import { emulationSlot } from './emulate.ts';

const CHECK_EVERY_MS = 1000;

/** The ping that is not answered yet. It is kept with the tab, so that a second call need not wait all over again. */
const UNANSWERED: Slot<{ ping?: { detector: HangDetector } }> = { create: () => ({}) };

export const isSilent = (tab: Tab): boolean => tab.state.get(UNANSWERED).ping !== undefined;

function ping(tab: Tab): void {
  const unanswered = tab.state.get(UNANSWERED);
  const sent = { detector: new HangDetector() };
  unanswered.ping = sent;
  const end = (): void => {
    stopListening();
    if (unanswered.ping === sent) unanswered.ping = undefined;
  };
  const stopListening = tab.onNewDocument(end);
  void tab.ping().then(end);
}

/**
 * Chrome interrupts a running script to answer `Performance.getMetrics`, as it does for few other commands.
 * https://github.com/chromium/chromium/blob/main/content/browser/devtools/devtools_session.cc
 */
async function sampleThread(tab: Tab, detector: HangDetector): Promise<void> {
  detector.asked(Date.now());
  const { ThreadTime, JSHeapUsedSize, Nodes, LayoutCount } = await readCounters(tab);
  if (ThreadTime)
    detector.heard({ cpuMs: ThreadTime * 1000, state: [JSHeapUsedSize, Nodes, LayoutCount].join() });
}

/** Call it again and again: it asks the page, and judges by the answers so far. */
export function checkForHang(tab: Tab, allowedMs = 0): Hang | undefined {
  const waiting = tab.state.get(UNANSWERED).ping;
  if (!waiting) return void ping(tab);
  // Chrome holds commands back while the main frame waits for a server, which is no fault of the page.
  // https://github.com/chromium/chromium/blob/main/content/browser/devtools/devtools_session.cc
  if (tab.navigating) waiting.detector = new HangDetector();
  else sampleThread(tab, waiting.detector).catch(() => {});
  return waiting.detector.hang(
    Date.now(),
    allowedMs,
    tab.state.get(emulationSlot).emulation.cpuThrottling ?? 1,
  );
}

/**
 * A page in an endless loop never hands its process to the next document, and Chrome refuses
 * `Runtime.terminateExecution` to extensions. Ending the process is the one way out. Says whether it came to that.
 */
export async function endIfHung({ tab, signal }: CallScope): Promise<boolean> {
  const answered = tab.crashed || tab.ping().then(() => true);
  const isFree = () => within(CHECK_EVERY_MS, Promise.resolve(answered), () => tab.crashed);
  while (!(await abortable(isFree(), signal))) {
    if (!checkForHang(tab)) continue;
    await tab.endProcess();
    return true;
  }
  return false;
}
