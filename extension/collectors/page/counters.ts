import type { Slot } from '../../../shared/base/slots.ts';
import type { Counters, DomShape } from '../../../shared/model/page/readings.ts';
import type { CallScope } from '../collector.ts';

/** Chrome counts durations and layouts only while the domain is enabled, and starts again with each document. */
const COUNTING: Slot<{ since?: number }> = { create: () => ({}) };

export async function counters({ tab }: CallScope): Promise<Counters> {
  const counting = tab.state.get(COUNTING);
  if (counting.since === undefined) {
    await tab.send('Performance.enable', {});
    counting.since = Date.now();
    tab.onNewDocument(() => {
      counting.since = Date.now();
    });
  }
  const { metrics } = await tab.send('Performance.getMetrics');
  const all = Object.fromEntries(metrics.map(({ name, value }) => [name, value]));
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
