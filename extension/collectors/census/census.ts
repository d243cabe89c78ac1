import { PenError } from '../../../shared/base/pen-error.ts';
import type { Census, HeapUsage } from '../../../shared/model/census/counts.ts';
import type { CallScope } from '../collector.ts';
import { countObjects } from './in-page/count-objects.ts';
import { createObjectReader } from './in-page/object-reader.ts';
import { heapUsage, orElse, withPageHeap } from './page-heap.ts';

function refuse(why: string): never {
  throw new PenError(
    "The page's objects could not be counted.",
    `The page has broken a built-in that the count needs: ${why}`,
    'pen_collect_garbage gives the size of its heap, and pen_find_leak still counts its listeners and elements.',
  );
}

export function takeCensus({ tab }: CallScope): Promise<Census> {
  return withPageHeap(tab, async (heap) => {
    const objects = await heap.liveObjects();
    // Before the count, whose own garbage would be measured.
    const usage = await heapUsage(tab);
    const counted = heap.run(createObjectReader, objects).then((reader) => heap.read(countObjects, reader));
    return { ...(await counted.catch(orElse(refuse))), usage };
  });
}

/** `HeapProfiler.collectGarbage` is withheld from extensions, but a query for the heirs of a new object does the same. */
export async function collectGarbage({ tab }: CallScope): Promise<{ before: HeapUsage; after: HeapUsage }> {
  const before = await heapUsage(tab);
  await withPageHeap(tab, async (heap) => heap.query(await heap.evaluate('({})')));
  return { before, after: await heapUsage(tab) };
}
