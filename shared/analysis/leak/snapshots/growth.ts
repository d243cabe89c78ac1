import { isSuspect, type Schedule, type Trend, trendOf } from '../trend.ts';
import type { History, Latest } from './history.ts';
import type { Place } from './places.ts';

/** Objects that are made in every round and stay in one place. */
export interface Accumulation {
  certain: boolean;
  perRound: number;
  /** The part of its new objects that is growth. The others took the place of older ones. */
  netShare: number;
  /** Objects from before the first snapshot are in its place too, as in any accumulation that was growing by then. */
  hasOlder: boolean;
  /** Its objects, nearest to a root first. */
  members: number[];
  /** Those and everything new that is reached through them. */
  held: number[];
  /** Its objects hold each other, as in a linked list. */
  isChain: boolean;
}

/** One object, or a fixed number of them, whose size grows. */
export interface SizeGrowth {
  certain: boolean;
  bytesPerRound: number;
  node: number;
}

const LEAST_BYTES = 16;

/** The rounds that rates are taken over: the first interval holds start-up, the last what is merely current. */
export function steadyIntervals({ rounds }: Schedule): { first: number; last: number; rounds: number } {
  const last = Math.max(1, rounds.length - 2);
  const first = Math.min(2, last);
  return { first, last, rounds: rounds[last] - rounds[first - 1] };
}

/** For each key, how many of the objects that are alive now were born by each snapshot. */
function survivorsBy<Key>(latest: Latest, size: number, keyOf: (place: Place) => Key): Map<Key, number[]> {
  const { order, birth, isCounted, all, placeOf } = latest;
  const survivors = new Map<Key, number[]>();
  for (const node of order) {
    if (birth[node] === 0 || !isCounted[node]) continue;
    const key = keyOf(all[placeOf[node]]);
    const series = survivors.get(key) ?? new Array<number>(size).fill(0);
    survivors.set(key, series);
    for (let index = birth[node]; index < size; index++) series[index]++;
  }
  return survivors;
}

/** A full cache keeps new objects too, but drops as many. So the total has to rise as well. */
function netTrend(history: History, place: Place, schedule: Schedule): Trend {
  const counts = history.seriesOf(place, 'count');
  // Where two paths are equally short, snapshots may disagree on the place. Then the class has to do.
  const isStable = counts.every(
    (count, index) => index === 0 || (count > 0 && count >= 0.9 * counts[index - 1]),
  );
  return trendOf(isStable ? counts : history.classSeriesOf(place), schedule);
}

function accumulationsBy<Key>(
  history: History,
  schedule: Schedule,
  keyOf: (place: Place) => Key,
  net: (place: Place) => Trend,
): Accumulation[] {
  const { latest } = history;
  const { order, parent, birth, isCounted, all, placeOf } = latest;
  const survivors = survivorsBy(latest, schedule.rounds.length, keyOf);
  const steady = steadyIntervals(schedule);
  const accumulations = new Map<Key, Accumulation & { born: number; heads: number }>();
  for (const place of all) {
    const series = survivors.get(keyOf(place));
    if (!series || accumulations.has(keyOf(place))) continue;
    const trends = [trendOf(series, schedule), net(place)];
    if (!trends.every(isSuspect)) continue;
    const bornPerRound = (series[steady.last] - series[steady.first - 1]) / steady.rounds;
    // Of two snapshots, the second has what is merely current among its new objects.
    const perRound = series.length > 2 ? bornPerRound : Math.min(bornPerRound, trends[1].perRound);
    accumulations.set(keyOf(place), {
      certain: trends.every(({ shape }) => shape === 'growing'),
      perRound,
      hasOlder: place.count > series[series.length - 1],
      netShare: perRound / bornPerRound || 1,
      born: series[series.length - 1],
      ...{ members: [], held: [], isChain: false, heads: 0 },
    });
  }
  if (accumulations.size === 0) return [];
  // What piles up inside another accumulation is that accumulation's contents.
  const within = new Map<number, Accumulation>();
  for (const node of order) {
    if (birth[node] === 0) continue;
    const own = isCounted[node] ? accumulations.get(keyOf(all[placeOf[node]])) : undefined;
    const outer = within.get(parent[node]);
    const accumulation = outer ?? own;
    if (!accumulation) continue;
    within.set(node, accumulation);
    accumulation.held.push(node);
    if (own !== accumulation) continue;
    own.members.push(node);
    if (!outer) own.heads++;
  }
  return [...accumulations.values()]
    .filter(({ members, born }) => members.length * 2 > born)
    .map((accumulation) => ({
      ...accumulation,
      isChain: accumulation.heads * 2 <= accumulation.members.length,
    }));
}

export function findAccumulations(history: History, schedule: Schedule): Accumulation[] {
  const byPlace = accumulationsBy(
    history,
    schedule,
    (place) => place,
    (place) => netTrend(history, place, schedule),
  );
  if (schedule.rounds.length <= 2 || byPlace.some(({ certain }) => certain)) return byPlace;
  // Objects that each end up somewhere else, as in a tree that branches by name.
  const byClass = accumulationsBy(
    history,
    schedule,
    ({ classHash }) => classHash,
    (place) => trendOf(history.classSeriesOf(place), schedule),
  );
  return byClass.some(({ certain }) => certain) ? byClass : byPlace;
}

export function findSizeGrowth(history: History, schedule: Schedule): SizeGrowth[] {
  const { graph, order, isCounted, all, placeOf } = history.latest;
  const growths = new Map<Place, SizeGrowth>();
  for (const place of all) {
    const counts = history.seriesOf(place, 'count');
    if (place.count === 0 || counts.some((count, index) => index > 0 && count !== place.count)) continue;
    const trend = trendOf(history.seriesOf(place, 'bytes'), schedule, LEAST_BYTES);
    // Tables grow in steps, and the census counts their entries. So uneven growth says nothing here.
    if (trend.shape === 'growing' || (trend.shape === 'unsure' && schedule.rounds.length === 2))
      growths.set(place, { certain: trend.shape === 'growing', bytesPerRound: trend.perRound, node: -1 });
  }
  const { selfBytes } = graph.snapshot;
  for (const node of growths.size > 0 ? order : []) {
    const growth = isCounted[node] ? growths.get(all[placeOf[node]]) : undefined;
    // The browser's objects grow with its caches.
    if (!growth || !['object', 'value'].includes(graph.kind(node))) continue;
    if (growth.node < 0 || selfBytes[node] > selfBytes[growth.node]) growth.node = node;
  }
  return [...growths.values()].filter(({ node }) => node >= 0);
}
