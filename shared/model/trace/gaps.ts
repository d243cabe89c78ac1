import { eventsNamed, type Gathered } from './gather.ts';
import type { InsightName, TraceSummary } from './summary.ts';

type Measured = Pick<TraceSummary, 'load' | 'cls' | 'mainThread' | 'frames' | 'selectors'> & {
  requests: unknown[];
  interactions: unknown[];
};

const OF_A_LOAD: InsightName[] = [
  'lcp',
  'lcp-discovery',
  'render-blocking',
  'document-latency',
  'request-chain',
  'duplicated-js',
  'legacy-js',
  'viewport',
  'charset',
];

const OF_REQUESTS: InsightName[] = [
  'render-blocking',
  'request-chain',
  'slow-resource',
  'image-delivery',
  'font-display',
  'caching',
  'modern-http',
];

/** Finding nothing is a pass only where the trace could have shown something. */
export function findGaps(
  trace: Gathered,
  measured: Measured,
  known: TraceSummary['gaps'],
): TraceSummary['gaps'] {
  const { load, cls, mainThread, frames, requests, interactions, selectors } = measured;
  const conditions: [missing: boolean, names: InsightName[], reason: string][] = [
    [!load, OF_A_LOAD, 'no page load was recorded'],
    [requests.length === 0, OF_REQUESTS, 'no request was recorded'],
    [!load?.lcp, ['lcp', 'lcp-discovery'], 'the trace has no LCP'],
    [
      Boolean(load?.lcp?.url && !load.lcp.discovery),
      ['lcp-discovery'],
      'the trace lacks the request for the image',
    ],
    [!cls, ['layout-shift'], 'the trace does not record layout shifts'],
    [interactions.length === 0, ['slow-interaction'], 'no interaction was recorded'],
    [!mainThread, ['long-task', 'forced-reflow', 'third-party'], 'the trace has no tasks of the main thread'],
    [!frames, ['frames'], 'no frame was recorded'],
    [!trace.categories.has('blink.user_timing'), ['user-timings'], 'none was recorded'],
    [selectors.length === 0, ['css-selectors'], 'it needs the category disabled-by-default-blink.debug'],
    [true, ['duplicated-js'], 'it needs source maps'],
  ];
  const gaps = { ...known };
  for (const [missing, names, reason] of conditions.reverse())
    for (const name of missing ? names : [])
      if (known[name]?.state !== 'failed') gaps[name] = { state: 'not measured', reason };
  return gaps;
}

/** A trace without shifts has a CLS of 0 only if it would have shown them: Chrome 77 and later, with `loading`. */
export function recordsShifts(trace: Gathered, recordedCategories: string[]): boolean {
  const has = (name: string): boolean => eventsNamed(trace, name).length > 0;
  const recent =
    has('largestContentfulPaint::Candidate') || (has('PrePaint') && trace.categories.has('loading'));
  return recent || has('LayoutShift') || recordedCategories.includes('loading');
}
