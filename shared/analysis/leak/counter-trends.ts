import type { Counter, GrowthSample } from '../../model/leak/counters.ts';
import { type Schedule, type Trend, trendOf } from './trend.ts';

export type CounterTrend = Counter & Trend;

/** Less than this is a number that gained a digit, or a label that changed. */
const LEAST_CHARACTERS = 8;

/** Compiled code and the engine's caches move the heap by less than this a round, once warm. */
const LEAST_HEAP_BYTES = 10_000;

export function heapTrend(samples: GrowthSample[], schedule: Schedule): Trend {
  const values = samples.map(({ heapBytes }) => heapBytes);
  return trendOf(values, schedule, LEAST_HEAP_BYTES);
}

/** Every counter that did not stay flat, the fastest first. */
export function counterTrends(samples: GrowthSample[], schedule: Schedule): CounterTrend[] {
  const series = new Map<string, { counter: Counter; values: number[] }>();
  samples.forEach(({ changes }, index) => {
    for (const counter of changes) {
      const id = counter.kind + counter.key;
      const values = series.get(id)?.values ?? samples.map(() => 0);
      values[index] = counter.value;
      series.set(id, { counter, values });
    }
  });
  const trends = Array.from(series.values(), ({ counter, values }) => ({
    ...counter,
    ...trendOf(values, schedule, counter.text ? LEAST_CHARACTERS : undefined),
  })).filter(({ shape }) => shape !== 'flat');
  // A property's total also rises with the number of its owners, and then it is they that grow.
  const classes = new Set(trends.filter(({ kind }) => kind === 'class').map(({ key }) => key));
  return trends.filter(({ owner = '' }) => !classes.has(owner)).sort((a, b) => b.perRound - a.perRound);
}
