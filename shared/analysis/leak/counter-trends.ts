import { groupBy } from '../../base/collections.ts';
import type { Counter, CounterKind, GrowthSample } from '../../model/leak/counters.ts';
import { type Schedule, type Trend, trendOf } from './trend.ts';

export type CounterTrend = Counter & Trend;

export interface Measurements {
  schedule: Schedule;
  samples: GrowthSample[];
}

export const idOf = ({ kind, key }: Counter): string => kind + key;

/** Less than this is a number that gained a digit, or a label that changed. */
const LEAST_CHARACTERS = 8;

/** Compiled code and the engine's caches move the heap by less than this a round, once warm. */
const LEAST_HEAP_BYTES = 10_000;

export function heapTrend(samples: GrowthSample[], schedule: Schedule): Trend {
  const values = samples.map(({ heapBytes }) => heapBytes);
  return trendOf(values, schedule, LEAST_HEAP_BYTES);
}

/** A worker's heap includes its compiled code, and nothing counts its objects. */
const LEAST_WORKER_BYTES = 30_000;

const floorOf = ({ kind, text }: Counter): number | undefined =>
  kind === 'worker-heap' ? LEAST_WORKER_BYTES : text ? LEAST_CHARACTERS : undefined;

/** Every counter that did not stay flat, the fastest first. */
export function counterTrends(samples: GrowthSample[], schedule: Schedule): CounterTrend[] {
  const series = new Map<string, { counter: Counter; values: number[] }>();
  samples.forEach(({ changes }, index) => {
    for (const counter of changes) {
      const values = series.get(idOf(counter))?.values ?? samples.map(() => 0);
      values[index] = counter.value;
      series.set(idOf(counter), { counter, values });
    }
  });
  const trends = Array.from(series.values(), ({ counter, values }) => ({
    ...counter,
    ...trendOf(values, schedule, floorOf(counter)),
  })).filter(({ shape }) => shape !== 'flat');
  // A property's total also rises with the number of its owners, or with one collection. Then it is they that grow.
  const changed = new Set(trends.map(idOf));
  const isExplained = ({ owner, collections = [] }: Counter): boolean =>
    changed.has(`class${owner}`) || collections.some((key) => changed.has(`collection${key}`));
  return trends.filter((trend) => !isExplained(trend)).sort((a, b) => b.perRound - a.perRound);
}

/** No cache is made of these, so more rounds would tell nothing. */
const NEVER_CACHED: CounterKind[] = [
  'listener',
  'interval',
  'animation-frame',
  'observer',
  'connection',
  'thread',
];

export const isPlainLeak = ({ kind, shape, callbacks }: CounterTrend): boolean =>
  shape === 'growing' && (NEVER_CACHED.includes(kind) || Boolean(callbacks));

/** The counters that gained between the last two samples. */
export function grownCounters({ samples, schedule: { rounds } }: Measurements): CounterTrend[] {
  const trends = counterTrends(samples.slice(-2), { rounds: rounds.slice(-2), confirmed: false });
  return trends.filter(({ kind }) => kind !== 'history');
}

/** Whether any of the suspects, or the heap, gained between the last two samples. */
export function isStillGrowing(suspects: Counter[], measured: Measurements): boolean {
  const { samples, schedule } = measured;
  const gained = new Set(grownCounters(measured).map(idOf));
  const heap = heapTrend(samples.slice(-2), { rounds: schedule.rounds.slice(-2), confirmed: false });
  return heap.shape !== 'flat' || suspects.some((each) => gained.has(idOf(each)));
}

/** As many suspects as can be looked into: of holders, of classes and of functions, the surest first. */
export function likeliest<Each extends CounterTrend>(suspects: Each[]): Each[] {
  const MAX_OF_A_SORT = 100;
  const sorts = groupBy(suspects, ({ kind }) => (kind === 'class' || kind === 'function' ? kind : 'holder'));
  return [...sorts.values()].flatMap((sort) =>
    sort
      .sort((a, b) => Number(a.shape !== 'growing') - Number(b.shape !== 'growing'))
      .slice(0, MAX_OF_A_SORT),
  );
}
