import { within } from '../../../shared/base/waiting.ts';
import type { Counter, Frame } from '../../../shared/model/leak/counters.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';
import type { RawFrame } from './in-page/hooks.ts';
import type { OpenResources } from './in-page/resource-watch.ts';
import { heapUsage, withPageHeap } from './page-heap.ts';

/** A worker that is busy for longer is left out of this sample. */
const WORKER_TIMEOUT_MS = 3000;
const MAX_WORKER_HEAPS = 8;

export function parseStack(text: string): Frame[] {
  const frames: RawFrame[] = JSON.parse(text);
  return frames.map(([url, line, column, name, startLine, startColumn, constructs]) => ({
    location: { url, line, column, functionName: name || undefined },
    start: { line: startLine, column: startColumn },
    constructs,
  }));
}

export function countResources(open: OpenResources[], keys: Map<string, string>): Counter[] {
  return open.map(({ kind, label, release, stack, count, bytes, delayMs }) => {
    const key = keys.get(label + stack) ?? `r${keys.size}`;
    keys.set(label + stack, key);
    const bytesEach = Math.round(bytes / count) || undefined;
    return { kind, key, label, value: count, release, delayMs, bytesEach, stack: parseStack(stack) };
  });
}

/** When the last of the timeouts that pile up will have fired. A lone one is a debounce or a poll, and is not waited for. */
export function backlogMs(open: OpenResources[], withinMs: number): number {
  const piles = open.map(({ dueInMs }) => dueInMs.filter((ms) => ms <= withinMs));
  return piles
    .flatMap((due) => (due.length > 1 ? due : []))
    .reduce((longest, ms) => Math.max(longest, ms), 0);
}

export const workersOf = (tab: Tab): TabSession[] => tab.sessions().filter(({ kind }) => kind === 'worker');

const nameOf = ({ url }: TabSession): string => url.replace(/^(blob|data):.*/s, '$1');

export function countThreads(tab: Tab): Counter[] {
  const names = workersOf(tab).map(nameOf);
  return [...new Set(names)].map((key) => ({
    kind: 'thread',
    key,
    label: key,
    value: names.filter((name) => name === key).length,
  }));
}

/** The heaps of workers that were there from the start, each after a collection. */
export async function weighWorkers(workers: TabSession[]): Promise<Counter[]> {
  const weigh = async (worker: TabSession): Promise<Counter[]> => {
    await withPageHeap(worker, async (heap) => heap.query(await heap.evaluate('({})')));
    const { usedBytes, bufferBytes = 0 } = await heapUsage(worker);
    return [
      { kind: 'worker-heap', key: worker.targetId, label: nameOf(worker), value: usedBytes + bufferBytes },
    ];
  };
  const weighed = workers
    .slice(0, MAX_WORKER_HEAPS)
    .map((worker) => within(WORKER_TIMEOUT_MS, weigh(worker), () => []).catch(() => []));
  return (await Promise.all(weighed)).flat();
}
