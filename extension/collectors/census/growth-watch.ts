import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import { type Counter, GROWN_COLLECTIONS, type GrowthSample } from '../../../shared/model/leak/counters.ts';
import type { TabSession } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { countAttached, countGrowth, countRules, narrowTracked } from './in-page/growth-counters.ts';
import { createHooks, type Hooks } from './in-page/hooks.ts';
import { createObjectReader } from './in-page/object-reader.ts';
import { type OpenResources, type ResourceWatch, watchResources } from './in-page/resource-watch.ts';
import { countListeners, nameListenerTarget } from './listeners.ts';
import { type Handle, heapUsage, orElse, PageHeap, withPageHeap } from './page-heap.ts';
import { backlogMs, countResources, countThreads, weighWorkers, workersOf } from './resources.ts';

/** More changes than this are churn; the largest gains are kept. */
const MAX_CHANGES = 2000;

/** Counting a million objects on a slow machine blocks the page for this long. */
const COUNT_BUSY_MS = 60_000;

export interface Watch {
  /** Holds the handles below for the whole call. */
  handles: PageHeap;
  tracked: Handle;
  resources?: Handle;
  resourceKeys: Map<string, string>;
  workers: TabSession[];
  replaced: boolean;
  first?: Map<string, number>;
}

const WATCH: Slot<{ current?: Watch }> = { create: () => ({}) };

export function watchOf({ state }: CallScope): Watch {
  const { current } = state.get(WATCH);
  if (!current) throw new Error('watchGrowth must be called first');
  return current;
}

/** Hooks that are undone when the call ends, if not before. */
export function installHooks(scope: CallScope, heap: PageHeap): Promise<Handle> {
  scope.signal.throwIfAborted();
  const hooks = heap.run(createHooks, { value: PEN_SCRIPT_URL });
  scope.onCallEnd(async () => heap.read((each: Hooks) => each.stop(), await hooks));
  return hooks;
}

export async function watchGrowth(scope: CallScope): Promise<void> {
  const { tab } = scope;
  scope.allowBusy(COUNT_BUSY_MS);
  const handles = new PageHeap(tab);
  scope.onCallEnd(() => handles.release());
  const tracked = await handles.evaluate('({ __proto__: null })');
  const watch: Watch = {
    handles,
    tracked,
    resourceKeys: new Map(),
    workers: workersOf(tab),
    replaced: false,
  };
  scope.onCallEnd(tab.onNewDocument(() => (watch.replaced = true)));
  scope.state.get(WATCH).current = watch;
  watch.resources = await installHooks(scope, handles)
    .then((hooks) => handles.run(watchResources, hooks))
    .catch(orElse(() => undefined));
}

async function openResources({ handles, resources }: Watch): Promise<OpenResources[]> {
  return resources ? handles.read((watch: ResourceWatch) => watch.open(), resources) : [];
}

async function countHistory({ handles, resources }: Watch): Promise<Counter[]> {
  const value =
    resources && (await handles.read((watch: ResourceWatch) => watch.historyEntries(), resources));
  return value ? [{ kind: 'history', key: '', label: 'history entry', value }] : [];
}

export async function timeoutBacklogMs(
  scope: CallScope,
  { withinMs }: { withinMs: number },
): Promise<number> {
  return backlogMs(await openResources(watchOf(scope)).catch(() => []), withinMs);
}

export async function narrowWatch(scope: CallScope): Promise<void> {
  const { handles, tracked } = watchOf(scope);
  await handles.read(narrowTracked, tracked).catch(() => {});
}

/** A group of counters that fails is left out, and the rest stand. */
async function countAll({ tab }: CallScope, watch: Watch): Promise<GrowthSample> {
  const { handles, tracked } = watch;
  await handles.call(`a0.${GROWN_COLLECTIONS} = a0.subjects = undefined;`, [tracked], true);
  // The console keeps what was logged alive, but only while a debugger is attached.
  await tab.send('Runtime.discardConsoleEntries');
  let uncounted: string | undefined;
  const giveUp = orElse((why): Counter[] => {
    uncounted ??= why;
    return [];
  });
  const count = async (heap: PageHeap): Promise<GrowthSample> => {
    const objects = await heap.liveObjects().catch(orElse(() => heap.query(tracked)));
    const { usedBytes, bufferBytes = 0 } = await heapUsage(tab);
    const reader = heap.run(createObjectReader, objects);
    const [changes, ...totals] = await Promise.all([
      reader.then((each) => heap.read(countGrowth, each, tracked)).catch(giveUp),
      ...[
        reader.then((each) => heap.read(countAttached, each)),
        reader.then((each) => heap.read(countRules, each)),
        reader.then((each) => countListeners(tab, heap, each)),
        openResources(watch).then((open) => countResources(open, watch.resourceKeys)),
        countHistory(watch),
      ].map((counters) => counters.catch(orElse(() => []))),
      countThreads(tab),
      weighWorkers(watch.workers),
    ]);
    watch.first ??= new Map(totals.flat().map(({ kind, key, value }) => [kind + key, value]));
    const { first } = watch;
    for (const counter of totals.flat()) {
      const before = first.get(counter.kind + counter.key);
      if (before === undefined && counter.kind === 'worker-heap') continue;
      if (counter.value !== (before ?? 0)) changes.push({ ...counter, value: counter.value - (before ?? 0) });
    }
    return { heapBytes: usedBytes + bufferBytes, changes, uncounted };
  };
  return withPageHeap(tab, count, handles);
}

export async function sampleGrowth(scope: CallScope): Promise<GrowthSample | null> {
  const watch = watchOf(scope);
  const sample = await countAll(scope, watch).catch((error) => {
    if (!watch.replaced) throw error;
  });
  if (!sample || watch.replaced) return null;
  const isOfObjects = ({ kind }: Counter): number => Number(['class', 'function', 'contents'].includes(kind));
  const changes = sample.changes
    .sort((a, b) => isOfObjects(a) - isOfObjects(b) || b.value - a.value)
    .slice(0, MAX_CHANGES)
    .map((counter) => (counter.value > 1 ? nameListenerTarget(scope.tab, counter) : counter));
  return { ...sample, changes: await Promise.all(changes) };
}

export async function forgetEarlierPages({ tab }: CallScope): Promise<void> {
  await tab.send('Network.clearBrowserCache').catch(() => {});
}
