import type { Census, HeapUsage } from '../../../shared/model/census/counts.ts';
import type { CallScope } from '../collector.ts';
import { countObjects } from './in-page/count-objects.ts';
import { heapUsage, withPageHeap } from './page-heap.ts';

export function takeCensus({ tab }: CallScope): Promise<Census> {
  return withPageHeap(tab, async (heap) => {
    const objects = await heap.liveObjects();
    // Before the count, whose own garbage would be measured.
    const usage = await heapUsage(tab);
    return { ...(await heap.read(await heap.lens(objects), countObjects)), usage };
  });
}

/** `HeapProfiler.collectGarbage` is withheld from extensions, but a query for the heirs of a new object does the same. */
export async function collectGarbage({ tab }: CallScope): Promise<{ before: HeapUsage; after: HeapUsage }> {
  const before = await heapUsage(tab);
  await withPageHeap(tab, async (heap) => heap.query(await heap.evaluate('{}')));
  return { before, after: await heapUsage(tab) };
}
