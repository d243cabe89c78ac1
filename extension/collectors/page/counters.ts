import type { Slot } from '../../../shared/base/slots.ts';
import type { Counters, DomShape } from '../../../shared/model/page/readings.ts';
import type { Tab } from '../../worker/tab.ts';
import type { CallScope, Recorder } from '../collector.ts';

/** Chrome adds these up while the domain is enabled, and starts again with each document. */
const CUMULATIVE = /(Duration|Count)$/;

/** Work is counted from the first reading on, or from the next document's start. */
const COUNTING: Slot<{ since?: number; before?: Record<string, number> }> = { create: () => ({}) };

/** The check for a hang reads the counters, and a page that is busy already would not take this command. */
export const enableCounters: Recorder = async (tab) => {
  await tab.send('Performance.enable', {});
};

export async function readCounters(tab: Tab): Promise<Record<string, number>> {
  const { metrics } = await tab.send('Performance.getMetrics');
  return Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
}

export async function counters({ tab }: CallScope): Promise<Counters> {
  const counting = tab.state.get(COUNTING);
  const all = await readCounters(tab);
  if (counting.since === undefined) {
    counting.since = Date.now();
    counting.before = { ...all };
    tab.onNewDocument(() => Object.assign(counting, { since: Date.now(), before: undefined }));
  }
  for (const [name, value] of Object.entries(counting.before ?? {}))
    if (CUMULATIVE.test(name)) all[name] -= value;
  return {
    heapUsedBytes: all.JSHeapUsedSize,
    heapTotalBytes: all.JSHeapTotalSize,
    nodes: all.Nodes,
    listeners: all.JSEventListeners,
    all,
    sinceMs: Date.now() - counting.since,
  };
}

function measureDom(): DomShape {
  const shape = { elements: 0, depth: 0, mostChildren: 0 };
  for (let level: Element[] = [document.documentElement]; level.length > 0; shape.depth++) {
    shape.elements += level.length;
    level = level.flatMap((element) => {
      const children = [...element.children, ...(element.shadowRoot?.children ?? [])];
      shape.mostChildren = Math.max(shape.mostChildren, children.length);
      return children;
    });
  }
  return shape;
}

export function domShape({ tab }: CallScope): Promise<DomShape> {
  return tab.inPage(measureDom);
}
