import type { CaptureMeta } from '../captures/capture.ts';
import { Attribution } from '../cpu/attribution.ts';
import type { ThreadProfile } from '../cpu/thread-profile.ts';
import { CLOCK_MARK } from '../diagnose/clock-mark.ts';
import { loadNotes, mutedNotes, SELECTORS_TIMED } from './caveats.ts';
import { withoutDialogs } from './dialogs.ts';
import type { InteractionFacts } from './engine/interactions.ts';
import { readEngine } from './engine/read-engine.ts';
import type { RequestFacts } from './engine/requests.ts';
import { countFrames, timeFrames } from './frames.ts';
import { findGaps, recordsShifts } from './gaps.ts';
import type { Gathered } from './gather.ts';
import { measureShifts } from './layout-shifts.ts';
import { measureLoad } from './loads.ts';
import { type ReflowSite, type TaskFacts, walkMainThread } from './main-thread.ts';
import { withoutOtherTabs } from './other-tabs.ts';
import { readPainted } from './painted.ts';
import { readRendering } from './read-rendering.ts';
import { readSelectors } from './selectors.ts';
import { LONG_TASK_MS, type PageLoad, type TraceSummary } from './summary.ts';
import { measureThirdParties } from './third-parties.ts';
import { buildThreads, slicesOf } from './threads.ts';
import { findPage, toMs } from './traced-page.ts';
import { readTurns } from './turns.ts';
import { readUserTimings } from './user-timings.ts';

/**
 * A summary before blame is assigned. That has to wait for source maps, which say what is library code,
 * and a live page's maps are out of the worker's reach.
 */
export interface TraceFacts
  extends Omit<
    TraceSummary,
    'tasks' | 'interactions' | 'requests' | 'functions' | 'sampled' | 'forcedReflows'
  > {
  tasks: TaskFacts[];
  interactions: InteractionFacts[];
  requests: RequestFacts[];
  reflowSites: ReflowSite[];
  /** The main thread first. */
  threads: { pid?: number; profile: ThreadProfile }[];
}

export async function findFacts(whole: Gathered, meta: CaptureMeta): Promise<TraceFacts> {
  const page = findPage(whole, meta);
  const trace = withoutOtherTabs(whole, page);
  const engine = await readEngine(trace, page);
  const { requests, interactions } = engine;
  const threads = buildThreads(trace, page);
  const slices = withoutDialogs(
    page.hosts.flatMap((host) => slicesOf(trace, host)),
    threads[0].profile,
    page,
  );
  const { tasks, reflowSites, byKind } = walkMainThread(slices, page, new Attribution(threads[0].profile));
  const busyMs = Object.values(byKind).reduce((sum, ms) => sum + ms, 0);

  const loads = page.navigations.map((navigation) => measureLoad(trace, page, navigation));
  const last = loads.pop();
  const load = last && { ...last, ttfbMs: engine.ttfbMs, lcp: last.lcp && { ...last.lcp, ...engine.lcp } };
  const durationMs = toMs(page, page.endUs);
  const hasShifts = recordsShifts(trace, String(meta.categories).split(','));
  // Node's traces have garbage collections and no tasks, and Chrome leaves out a task that began before the trace.
  const hasTasks = meta.busy
    ? tasks.some((task) => task.durationMs > LONG_TASK_MS)
    : slices.some(({ kind }) => kind !== 'gc' && kind !== 'overhead');
  const frameTimes = timeFrames(trace, page, slices);
  const timings = readUserTimings(trace, page);
  const measured = {
    load,
    cls: hasShifts ? measureShifts(trace, page, engine.culprits) : undefined,
    mainThread: hasTasks ? { busyMs, byKind } : undefined,
    frames: countFrames(frameTimes, page),
    selectors: readSelectors(trace, page),
    requests,
    interactions,
  };
  return {
    ...engine.resources,
    ...measured,
    pageUrl: page.url ?? (typeof meta.pageUrl === 'string' ? meta.pageUrl : undefined),
    durationMs,
    earlierLoads: loads,
    // INP leaves out the worst one in every fifty.
    inpMs: interactions[Math.floor(interactions.length / 50)]?.durationMs,
    tbtMs: measured.mainThread && totalBlockingMs(tasks, load, interactions),
    tasks,
    turns: readTurns(trace, page),
    painted: readPainted(trace, page),
    reflowSites,
    rendering: readRendering(trace, page, slices, frameTimes),
    threads,
    thirdParties: measureThirdParties(threads[0].profile, requests, engine.thirdPartyOf),
    duplicatedModules: [],
    userTimings: timings.filter(({ name }) => name !== CLOCK_MARK),
    clockMarkMs: timings.find(({ name }) => name === CLOCK_MARK)?.startMs,
    gaps: findGaps(trace, measured, engine.gaps),
    warnings: measured.selectors.length > 0 ? [SELECTORS_TIMED] : [],
    notes: loadNotes(trace, page, meta),
    ownEffects: mutedNotes(meta),
  };
}

function totalBlockingMs(
  tasks: TaskFacts[],
  load: PageLoad | undefined,
  inputs: InteractionFacts[],
): number | undefined {
  if (load && load.fcpMs === undefined) return undefined;
  const fromMs = load ? load.startMs + (load.fcpMs ?? 0) : 0;
  const toMs = inputs.reduce(
    (ms, { startMs }) => (load && startMs > fromMs ? Math.min(ms, startMs) : ms),
    Number.POSITIVE_INFINITY,
  );
  return tasks.reduce((sum, { startMs, durationMs }) => {
    const insideMs = Math.min(startMs + durationMs, toMs) - Math.max(startMs, fromMs);
    return sum + Math.max(0, insideMs - LONG_TASK_MS);
  }, 0);
}
