import { poll } from '../../../shared/base/waiting.ts';
import type { SlowInteraction } from '../../../shared/model/page/readings.ts';
import type { CallScope } from '../collector.ts';

/** Kept on the isolated world's own global object, which the page cannot see. */
interface Timing {
  penInteractions?: { observer: PerformanceObserver; slowest: Map<number, SlowInteraction> };
}

function observe(since: number): void {
  const world = globalThis as Timing;
  if (world.penInteractions) return;
  const slowest = new Map<number, SlowInteraction>();
  const observer = new PerformanceObserver((list) => {
    for (const entry of list.getEntries()) {
      if (!(entry instanceof PerformanceEventTiming) || !entry.interactionId) continue;
      if (performance.timeOrigin + entry.startTime < since) continue;
      // The events of one interaction end in one frame; the one with the most handler time is the one to name.
      const processingMs = entry.processingEnd - entry.processingStart;
      const known = slowest.get(entry.interactionId);
      const durationMs = Math.max(entry.duration, known?.durationMs ?? 0);
      const target = entry.target instanceof Element ? entry.target : undefined;
      const element = target ? target.localName + (target.id ? `#${target.id}` : '') : (known?.element ?? '');
      const own = {
        event: entry.name,
        element,
        processingMs,
        inputDelayMs: entry.processingStart - entry.startTime,
      };
      slowest.set(entry.interactionId, {
        ...(known && known.processingMs > processingMs ? known : own),
        durationMs,
      });
    }
  });
  // The default threshold is 104 ms.
  observer.observe({ type: 'event', buffered: true });
  world.penInteractions = { observer, slowest };
}

function stopObserving(): void {
  const world = globalThis as Timing;
  world.penInteractions?.observer.disconnect();
  world.penInteractions = undefined;
}

export async function timeInteractions(scope: CallScope): Promise<void> {
  const { tab } = scope;
  const since = Date.now();
  const start = (): Promise<void> => tab.inPage(observe, since).catch(() => {});
  scope.onCallEnd(tab.onNewDocument(start));
  scope.onCallEnd(() => void tab.inPage(stopObserving).catch(() => {}));
  const started = start();
  if (!tab.dialog) await started;
}

export async function slowInteractions(
  { tab, signal }: CallScope,
  { expected }: { expected: boolean },
): Promise<SlowInteraction[]> {
  const read = (): SlowInteraction[] => [...((globalThis as Timing).penInteractions?.slowest.values() ?? [])];
  const any = async (): Promise<SlowInteraction[] | undefined> => {
    const found = await tab.inPage(read);
    return found.length > 0 ? found : undefined;
  };
  // An entry is delivered only after its frame has been presented.
  return (await poll(any, { timeoutMs: expected ? 1000 : 0, signal })) ?? [];
}
