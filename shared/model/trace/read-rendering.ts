import { sumOf } from '../../base/collections.ts';
import { PEN_SCRIPT_URL } from '../../base/identity.ts';
import type { CodeLocation } from '../../report/location.ts';
import { lastNotPast } from '../source-maps/lines.ts';
import { readAnimations } from './animations.ts';
import { eventsOfPage, FRAME_MS, type FrameTimes } from './frames.ts';
import type { Gathered } from './gather.ts';
import type { Frame, Rendering, Restyle } from './rendering.ts';
import type { Invalidation, Slice } from './slices.ts';
import { type TracedPage, toMs } from './traced-page.ts';

const LEAST_RESTYLE_US = (FRAME_MS / 2) * 1000;
const LEAST_CALL_US = 500;
const GROWTH = 1.02;
const DIRTY_SHARE = 0.25;
const WORK: Partial<Record<Slice['kind'], keyof Frame['work']>> = {
  script: 'script',
  compile: 'script',
  gc: 'script',
  style: 'style',
  layout: 'layout',
  paint: 'paint',
};

function between<Item>(items: Item[], usOf: (item: Item) => number, fromUs: number, toUs: number): Item[] {
  const firstFrom = (us: number): number => lastNotPast(items, (item) => usOf(item) >= us) + 1;
  return items.slice(firstFrom(fromUs), firstFrom(toUs));
}

const startOf = ({ ts }: { ts: number }): number => ts;

/** The layouts of new content: with more boxes than the one before, or with many of a page's boxes changed. */
function findGrowth(slices: Slice[]): Set<Slice> {
  const layouts = slices.filter(({ boxes }) => boxes !== undefined);
  return new Set(
    layouts.filter(({ boxes = 0, elements = 0 }, index) =>
      index > 0 ? boxes > (layouts[index - 1].boxes ?? 0) * GROWTH : elements > boxes * DIRTY_SHARE,
    ),
  );
}

function measureWork(slices: Slice[], page: TracedPage): Pick<Frame, 'busyMs' | 'cpuMs' | 'work' | 'calls'> {
  const work = { script: 0, style: 0, layout: 0, paint: 0 };
  const calls: Frame['calls'] = [];
  const open: { slice: Slice; isSkipped: boolean }[] = [];
  let busyUs = 0;
  let cpuUs = 0;
  let calledUntilUs = 0;
  for (const slice of slices) {
    const { ts, dur, trigger } = slice;
    while (open.length > 0 && open[open.length - 1].slice.ts + open[open.length - 1].slice.dur <= ts)
      open.pop();
    const parent = open.at(-1);
    const isSkipped = slice.kind === 'overhead' || slice.stack?.[0].url === PEN_SCRIPT_URL;
    open.push({ slice, isSkipped: isSkipped || Boolean(parent?.isSkipped) });
    if (parent?.isSkipped) continue;
    const sign = Number(!parent) - Number(isSkipped);
    busyUs += sign * dur;
    cpuUs += sign * (slice.cpuUs ?? dur);
    const [own, outer] = [WORK[slice.kind], parent && WORK[parent.slice.kind]];
    if (outer) work[outer] -= dur / 1000;
    if (isSkipped) continue;
    if (own) work[own] += dur / 1000;
    if (trigger && ts >= calledUntilUs && dur >= LEAST_CALL_US) {
      calledUntilUs = ts + dur;
      calls.push({ trigger, startMs: toMs(page, ts), endMs: toMs(page, ts + dur) });
    }
  }
  return { busyMs: busyUs / 1000, cpuMs: Math.max(0, cpuUs / 1000), work, calls };
}

function commonestStack(invalidations: Invalidation[]): CodeLocation[] | undefined {
  const counts = new Map<CodeLocation[], number>();
  for (const { stack } of invalidations) counts.set(stack, (counts.get(stack) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** Where each frame's work begins: with the tasks that could have kept it waiting. */
function startsOf({ updates, periodUs }: FrameTimes, slices: Slice[]): number[] {
  return updates.map(({ askedUs, doneUs }, index) => {
    const afterUs = updates[index - 1]?.doneUs ?? 0;
    const first = between(slices, startOf, afterUs, doneUs).find(
      ({ ts, dur }) => ts + dur > askedUs - periodUs,
    );
    return first?.ts ?? doneUs;
  });
}

/** What the frames of a trace were filled with. `slices` are the main thread's, in order. */
export function readRendering(
  trace: Gathered,
  page: TracedPage,
  slices: Slice[],
  times: FrameTimes,
): Rendering {
  const invalidations = page.hosts
    .flatMap(({ thread }) => trace.invalidations.get(thread) ?? [])
    .filter(({ stack }) => stack[0].url !== PEN_SCRIPT_URL)
    .sort((a, b) => a.ts - b.ts);
  const rasters = eventsOfPage(trace, page, 'RasterTask');
  const growth = findGrowth(slices);
  const starts = startsOf(times, slices);
  const frames = times.updates.map(({ doneUs }, index): Frame => {
    const [fromUs, nextUs = Infinity] = starts.slice(index, index + 2);
    const own = between(slices, startOf, fromUs, doneUs);
    const rastered = between(rasters, startOf, doneUs, times.updates[index + 1]?.doneUs ?? Infinity);
    return {
      startMs: toMs(page, fromUs),
      endMs: toMs(page, doneUs),
      dropped: between(times.droppedUs, Number, fromUs, nextUs).length,
      ...measureWork(own, page),
      rasterMs: sumOf(rastered, ({ tdur, dur }) => tdur ?? dur ?? 0) / 1000,
      grew: own.some((slice) => growth.has(slice)),
      invalidatedBy: commonestStack(between(invalidations, startOf, fromUs, doneUs)),
    };
  });
  const passes = slices.filter(({ kind }) => kind === 'style');
  const restyles = passes.flatMap(({ ts, dur, elements = 0 }, index): Restyle | [] => {
    if (dur < LEAST_RESTYLE_US) return [];
    const sinceUs = index > 0 ? passes[index - 1].ts + passes[index - 1].dur : page.startUs;
    const untilUs = times.updates.find(({ doneUs }) => doneUs >= ts + dur)?.doneUs ?? Infinity;
    return {
      startMs: toMs(page, ts),
      endMs: toMs(page, ts + dur),
      sinceMs: toMs(page, sinceUs),
      elements,
      grew: between(slices, startOf, ts, untilUs).some((slice) => growth.has(slice)),
      invalidatedBy: between(invalidations, startOf, sinceUs, ts).at(0)?.stack,
    };
  });
  return { frames, restyles, animations: readAnimations(trace, page) };
}
