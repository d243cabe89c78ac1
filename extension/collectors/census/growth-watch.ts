import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import { type Counter, GROWN_COLLECTIONS, type GrowthSample } from '../../../shared/model/leak/counters.ts';
import type { CallScope } from '../collector.ts';
import { countAttached, countGrowth, trackCollections } from './in-page/growth-counters.ts';
import { type PendingTimer, watchTimers } from './in-page/timer-watch.ts';
import { countListeners, nameListenerTarget } from './listeners.ts';
import { heapUsage, PageHeap, withPageHeap } from './page-heap.ts';
import { backlogMs, countTimers } from './timers.ts';

/** More changes than this are churn; the largest gains are kept. */
const MAX_CHANGES = 2000;

interface Watch {
  /** Holds the two handles below for the whole call. */
  handles: PageHeap;
  trackedId: string;
  timersId: string;
  replaced: boolean;
  first?: Map<string, number>;
}

const WATCH: Slot<{ current?: Watch }> = { create: () => ({}) };

export function watchOf({ state }: CallScope): Watch {
  const { current } = state.get(WATCH);
  if (!current) throw new Error('watchGrowth must be called first');
  return current;
}

export async function watchGrowth(scope: CallScope): Promise<void> {
  const { tab } = scope;
  const handles = new PageHeap(tab);
  scope.onCallEnd(() => handles.release());
  const watch: Watch = { handles, trackedId: '', timersId: '', replaced: false };
  scope.onCallEnd(tab.onNewDocument(() => (watch.replaced = true)));
  watch.trackedId = await handles.evaluate('Object.create(null)');
  await withPageHeap(tab, async (heap) => {
    const lens = await heap.lens(await heap.liveObjects());
    await heap.read(lens, trackCollections, { objectId: watch.trackedId });
  });
  scope.signal.throwIfAborted();
  const timers = handles.evaluate(`(${watchTimers})(${JSON.stringify(PEN_SCRIPT_URL)})`);
  scope.onCallEnd(async () => watch.replaced || handles.call(await timers, 'this.stop();', [], true));
  watch.timersId = await timers;
  scope.state.get(WATCH).current = watch;
}

async function pendingTimers({ handles, timersId }: Watch): Promise<PendingTimer[]> {
  return (await handles.call(timersId, 'return this.pending();', [], true)).value;
}

export async function timeoutBacklogMs(
  scope: CallScope,
  { withinMs }: { withinMs: number },
): Promise<number> {
  return backlogMs(await pendingTimers(watchOf(scope)).catch(() => []), withinMs);
}

function countWorkers({ tab }: CallScope): Counter[] {
  const urls = tab
    .sessions()
    .flatMap(({ kind, url }) => (kind === 'worker' ? [url.replace(/^blob:.*/, 'blob')] : []));
  return [...new Set(urls)].map((key) => ({
    kind: 'worker',
    key,
    label: key,
    value: urls.filter((url) => url === key).length,
  }));
}

async function countAll(scope: CallScope, watch: Watch): Promise<{ heapBytes: number; counters: Counter[] }> {
  const { tab } = scope;
  await watch.handles.call(watch.trackedId, `this.${GROWN_COLLECTIONS} = undefined;`, [], true);
  // The console keeps what was logged alive, but only while a debugger is attached.
  await tab.send('Runtime.discardConsoleEntries');
  return withPageHeap(tab, async (heap) => {
    const objects = await heap.liveObjects();
    const { usedBytes, bufferBytes = 0 } = await heapUsage(tab);
    const lens = await heap.lens(objects);
    const groups = await Promise.all([
      heap.read(lens, countGrowth, { objectId: watch.trackedId }),
      heap.read(lens, countAttached),
      countListeners(tab, heap, lens),
      pendingTimers(watch).then(countTimers),
      countWorkers(scope),
    ]);
    return { heapBytes: usedBytes + bufferBytes, counters: groups.flat() };
  });
}

export async function sampleGrowth(scope: CallScope): Promise<GrowthSample | null> {
  const watch = watchOf(scope);
  const counted = await countAll(scope, watch).catch((error) => {
    if (!watch.replaced) throw error;
  });
  if (!counted || watch.replaced) return null;
  watch.first ??= new Map(counted.counters.map(({ kind, key, value }) => [kind + key, value]));
  const { first } = watch;
  const changes = counted.counters
    .map((counter) => ({ ...counter, value: counter.value - (first.get(counter.kind + counter.key) ?? 0) }))
    .filter(({ value }) => value !== 0)
    .sort((a, b) => b.value - a.value)
    .slice(0, MAX_CHANGES)
    .map((counter) => (counter.value > 1 ? nameListenerTarget(scope.tab, counter) : counter));
  return { heapBytes: counted.heapBytes, changes: await Promise.all(changes) };
}
