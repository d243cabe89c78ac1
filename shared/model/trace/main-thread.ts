import { PEN_SCRIPT_URL } from '../../base/identity.ts';
import type { CodeLocation } from '../../report/location.ts';
import { type Attribution, addTo, largestFirst } from '../cpu/attribution.ts';
import { locationKey } from '../cpu/thread-profile.ts';
import type { Slice } from './slices.ts';
import type { Task, WorkKind } from './summary.ts';
import { type TracedPage, toMs } from './traced-page.ts';

/** All the reflows that one stack forced. */
export interface ReflowSite {
  /** Innermost first. Empty if the trace has neither stacks nor samples. */
  stack: CodeLocation[];
  /** A stack from samples points at the starts of functions, not at the lines that ran. */
  fromSamples: boolean;
  passes: { style: number; layout: number };
  totalMs: number;
  firstAtMs: number;
}

export type TaskFacts = Omit<Task, 'functions' | 'forcedReflowAt'> & { reflowSite?: ReflowSite };

export interface MainThreadFacts {
  tasks: TaskFacts[];
  reflowSites: ReflowSite[];
  byKind: Record<WorkKind, number>;
}

const SHORTEST_TASK_MS = 15;

const noWork = (): Record<WorkKind, number> => ({
  script: 0,
  compile: 0,
  style: 0,
  layout: 0,
  paint: 0,
  parse: 0,
  gc: 0,
  other: 0,
});

/** Splits the main thread's slices into tasks, and each task's time by kind of work. */
export function walkMainThread(slices: Slice[], page: TracedPage, samples: Attribution): MainThreadFacts {
  const sites = new ReflowSites(page, samples);
  const byKind = noWork();
  const tasks: TaskFacts[] = [];
  for (let first = 0, next = 1; first < slices.length; first = next++) {
    const top = slices[first];
    while (next < slices.length && slices[next].ts < top.ts + top.dur) next++;
    const task = measureTask(slices.slice(first, next), page, sites);
    if (task.durationMs >= SHORTEST_TASK_MS) {
      // PEN's own scripts, such as the one that finds the element of a step, are not the page's work.
      if (samples.between(task.startMs, task.startMs + top.dur / 1000).penMs > task.durationMs / 2) continue;
      tasks.push(task);
    }
    for (const kind of Object.keys(byKind) as WorkKind[]) byKind[kind] += task.byKind[kind];
  }
  return { tasks, reflowSites: sites.all(), byKind };
}

interface OpenSlice {
  kind: Slice['kind'];
  endUs: number;
  inScript: boolean;
  forced: boolean;
}

function measureTask(slices: Slice[], page: TracedPage, sites: ReflowSites): TaskFacts {
  const [top] = slices;
  const work = { ...noWork(), overhead: 0 };
  const open: OpenSlice[] = [];
  const forcedMs = new Map<ReflowSite, number>();
  let cause: Slice | undefined;
  let mostElements = 0;
  for (const slice of slices) {
    while (open.length > 1 && open[open.length - 1].endUs <= slice.ts) open.pop();
    const parent = open.at(-1);
    const endUs = Math.min(slice.ts + slice.dur, parent?.endUs ?? Number.POSITIVE_INFINITY);
    const ms = (endUs - slice.ts) / 1000;
    work[slice.kind] += ms;
    if (parent) work[parent.kind] -= ms;
    const renders = slice.kind === 'style' || slice.kind === 'layout';
    const forces = renders && !parent?.forced && Boolean(parent?.inScript || slice.stack);
    const site = forces ? sites.add(slice, ms) : undefined;
    if (site) addTo(forcedMs, site, ms);
    if (renders) mostElements = Math.max(mostElements, slice.elements ?? 0);
    // What a slice contains is shorter than it, so the outermost wins.
    if (slice.trigger && slice.dur > (cause?.dur ?? top.dur / 4)) cause = slice;
    const inScript = slice.runsScript || Boolean(parent?.inScript);
    open.push({ kind: slice.kind, endUs, inScript, forced: forces || Boolean(parent?.forced) });
  }
  const { overhead, ...byKind } = work;
  return {
    startMs: toMs(page, top.ts),
    durationMs: top.dur / 1000 - overhead,
    cpuMs: top.cpuUs === undefined ? undefined : Math.max(0, top.cpuUs / 1000 - overhead),
    trigger: cause?.trigger,
    byKind,
    forcedReflowMs: [...forcedMs.values()].reduce((sum, ms) => sum + ms, 0),
    reflowSite: largestFirst(forcedMs)[0]?.[0],
    mostElements,
  };
}

class ReflowSites {
  readonly #sites = new Map<CodeLocation[] | string, ReflowSite>();
  readonly #page: TracedPage;
  readonly #samples: Attribution;

  constructor(page: TracedPage, samples: Attribution) {
    this.#page = page;
    this.#samples = samples;
  }

  add(slice: Slice, ms: number): ReflowSite | undefined {
    const firstAtMs = toMs(this.#page, slice.ts);
    const stack = slice.stack ?? this.#samples.stackAt(firstAtMs + ms / 2);
    if (stack.some(({ url }) => url === PEN_SCRIPT_URL)) return undefined;
    const key = slice.stack ?? stack.map(locationKey).join();
    const passes = { style: 0, layout: 0 };
    const site = this.#sites.get(key) ?? { stack, fromSamples: !slice.stack, passes, totalMs: 0, firstAtMs };
    this.#sites.set(key, site);
    site.passes[slice.kind === 'style' ? 'style' : 'layout']++;
    site.totalMs += ms;
    return site;
  }

  all(): ReflowSite[] {
    return [...this.#sites.values()];
  }
}
