import { elementFromTrace } from './element-label.ts';
import { frameOf, type TraceEvent } from './events.ts';
import { eventsNamed, type Gathered } from './gather.ts';
import type { Lcp, PageLoad } from './summary.ts';
import { type Navigation, type TracedPage, toMs } from './traced-page.ts';

/**
 * The milestones of a load. They are read from the events themselves, so that they are there even for
 * a trace too old or too odd for DevTools' engine.
 */
export function measureLoad(trace: Gathered, page: TracedPage, navigation: Navigation): PageLoad {
  const { start, url, commitUs, endUs } = navigation;
  const navigationId = start.args.data?.navigationId;
  const belongs = (event: TraceEvent): boolean => {
    const id = event.args.data?.navigationId;
    if (id && navigationId) return id === navigationId;
    return frameOf(event) === frameOf(start) && event.ts >= commitUs && event.ts <= endUs;
  };
  const sinceStart = (name: string): number | undefined => {
    const event = eventsNamed(trace, name).find(belongs);
    return event && (event.ts - start.ts) / 1000;
  };
  const candidates = eventsNamed(
    trace,
    'largestContentfulPaint::Candidate',
    'largestContentfulPaint::Invalidate',
  );
  return {
    url,
    startMs: toMs(page, start.ts),
    fcpMs: sinceStart('firstContentfulPaint'),
    domContentLoadedMs: sinceStart('MarkDOMContent'),
    loadMs: sinceStart('MarkLoad'),
    lcp: largestPaint(trace, start, candidates.filter(belongs)),
  };
}

function largestPaint(trace: Gathered, start: TraceEvent, candidates: TraceEvent[]): Lcp | undefined {
  // An image can be reported after a smaller text that was painted later, so the order is the index's.
  const indexOf = (event: TraceEvent): number => event.args.data?.candidateIndex ?? 0;
  const last = candidates.toSorted((a, b) => indexOf(a) - indexOf(b)).at(-1);
  if (!last || last.name.endsWith('Invalidate')) return undefined;
  const { nodeId, nodeName, type } = last.args.data ?? {};
  const paint = eventsNamed(
    trace,
    type === 'image' ? 'LargestImagePaint::Candidate' : 'LargestTextPaint::Candidate',
  ).findLast((event) => event.pid === last.pid && event.args.data?.DOMNodeId === nodeId)?.args.data;
  return {
    valueMs: (last.ts - start.ts) / 1000,
    element: elementFromTrace(nodeName ?? paint?.nodeName, nodeId),
    url: paint?.imageUrl || undefined,
  };
}
