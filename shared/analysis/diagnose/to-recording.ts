import { groupBy, maxBy } from '../../base/collections.ts';
import type { ThreadProfile } from '../../model/cpu/thread-profile.ts';
import type { Observations, Shift } from '../../model/diagnose/observations.ts';
import type { NetworkRequest } from '../../model/network/request.ts';
import type { Step } from '../../model/page/steps.ts';
import { shiftRendering } from '../../model/trace/rendering.ts';
import type { LayoutShift, TraceSummary } from '../../model/trace/summary.ts';
import type { ElementRef } from '../../report/element.ts';
import { firstByteMs } from './critical-path.ts';
import { fromTrace } from './from-trace.ts';
import type { PageError, Recording, Turn } from './recording.ts';
import { type LinkedRequests, linkRequests } from './timed-requests.ts';

/** What a live page adds to its trace. */
export interface LivePage {
  pageUrl: string;
  replay: { url: string; steps?: Step[] };
  /** Whether a load was asked for. One that steps set off is part of the interaction. Left out, any load counts. */
  loads?: boolean;
  /** The start of the page's navigation, on the trace's clock and since the epoch. */
  zeroMs: number;
  timeOrigin: number;
  endMs: number;
  requests: NetworkRequest[];
  latencyMs?: number;
  page: Observations;
  paintElement?: ElementRef;
  /** The navigation went to a service worker first, which a trace shows only if the worker answered. */
  viaServiceWorker?: boolean;
  errors: PageError[];
  renders?: Recording['renders'];
}

/** The page and the trace stamp one shift a moment apart. */
const SAME_SHIFT_MS = 50;

/** The trace says which shifts count and for how much. The page knows what changed just before each. */
function toShift(traced: LayoutShift, zeroMs: number, seen: Shift[]): Shift {
  const { value, fromTop, downBy, culprits } = traced;
  const atMs = traced.atMs - zeroMs;
  const distanceMs = (shift: Shift): number => Math.abs(shift.atMs - atMs);
  const nearest = traced.inMainFrame ? maxBy(seen, (shift) => -distanceMs(shift)) : undefined;
  const culpritUrls = culprits.flatMap(({ url }) => url ?? []);
  if (nearest && distanceMs(nearest) <= SAME_SHIFT_MS) return { ...nearest, value, culpritUrls };
  const suspects = culprits
    .filter(({ kind }) => kind === 'injected iframe')
    .map(() => ({
      kind: 'inserted' as const,
      element: { label: 'iframe' },
      atMs,
      top: fromTop,
      width: 0,
      height: downBy,
    }));
  return { atMs, value, fromTop, downBy, moved: traced.moved[0], suspects, culpritUrls };
}

function observeTrace({ painted, dom }: TraceSummary, turns: Turn[]): Observations {
  return {
    ...painted,
    elementCount: dom?.elements ?? 0,
    widestParent: dom?.widest && { element: dom.widest, children: dom.mostChildren },
    shifts: [],
    contentChanges: turns
      .filter(({ runsScript, changesPage }) => runsScript && changesPage)
      .map(({ startMs, endMs }) => ({ atMs: (startMs + endMs) / 2, inView: false })),
  };
}

function linkTurns({ turns }: TraceSummary, zeroMs: number, { byTraceId }: LinkedRequests): Turn[] {
  const byUrl = groupBy([...byTraceId.values()], ({ hops, url }) => (hops[0]?.url ?? url).split('#')[0]);
  return turns.map(({ received, script, timer, postedAtMs, ...turn }) => {
    const [startMs, endMs] = [turn.startMs - zeroMs, turn.endMs - zeroMs];
    return {
      ...turn,
      startMs,
      endMs,
      received: received === undefined ? undefined : byTraceId.get(received),
      script: byUrl.get(script?.split('#')[0] ?? '')?.findLast((request) => request.startMs < startMs),
      timer: timer && { ...timer, setAtMs: timer.setAtMs - zeroMs },
      postedAtMs: postedAtMs === undefined ? undefined : postedAtMs - zeroMs,
    };
  });
}

/** The one model that every diagnosis is made from: a trace, and what the page added if it was there to ask. */
export function toRecording(
  traceId: string,
  trace: TraceSummary,
  profile: ThreadProfile,
  live?: LivePage,
): Recording {
  const { load } = trace;
  const zeroMs = live?.zeroMs ?? load?.startMs ?? 0;
  const endMs = live?.endMs ?? trace.durationMs - zeroMs;
  const pageUrl = live?.pageUrl ?? trace.pageUrl ?? '';
  const linked = linkRequests(trace, zeroMs, endMs, live);
  const { document, earlierDocuments, requests } = linked;
  const { tasks, ...work } = fromTrace(trace, zeroMs);
  const turns = linkTurns(trace, zeroMs, linked);
  const page = live?.page ?? observeTrace(trace, turns);
  const recording: Recording = {
    ...work,
    pageUrl,
    replay: live?.replay ?? { url: pageUrl },
    traceId,
    isLive: live !== undefined,
    latencyMs: live?.latencyMs,
    endMs,
    earlierDocuments: [],
    requests,
    tasks,
    turns,
    hasFlows: turns.some(({ postedAtMs }) => postedAtMs !== undefined),
    profile: { ...profile, sampleStartMs: profile.sampleStartMs.map((ms) => ms - zeroMs) },
    page: { ...page, shifts: (trace.cls?.all ?? []).map((shift) => toShift(shift, zeroMs, page.shifts)) },
    rendering: shiftRendering(trace.rendering, zeroMs),
    resources: trace,
    errors: live?.errors ?? [],
    renders: live?.renders,
  };
  if (!(live?.loads ?? load)) return recording;
  const { lcp, fcpMs } = load ?? {};
  if (document && live?.viaServiceWorker)
    document.worker ??= { answered: document.cache === 'service worker' };
  return {
    ...recording,
    document,
    // Input that leads to another page is no redirect.
    earlierDocuments: recording.replay.steps || !live ? [] : earlierDocuments,
    // Until the first byte, the thread still belongs to the page before.
    tasks: tasks.filter((task) => !document || task.endMs > firstByteMs(document)),
    fcpMs,
    paint: lcp && { atMs: lcp.valueMs, element: live?.paintElement ?? lcp.element, url: lcp.url },
  };
}
