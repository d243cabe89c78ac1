import { renderMetrics } from '../../analysis/components/metrics.ts';
import { isProblem, verdictOn, withinBudget } from '../../analysis/diagnose/conclude.ts';
import { describeWaits } from '../../analysis/diagnose/describe-waits.ts';
import { openTrace } from '../../analysis/diagnose/next-calls.ts';
import type { Recording } from '../../analysis/diagnose/recording.ts';
import { traceMetrics } from '../../analysis/trace/overview.ts';
import { sumOf } from '../../base/collections.ts';
import { bytes, duration, plural } from '../../base/units.ts';
import { rate, THRESHOLDS, type VitalKey } from '../../model/audits/vitals.ts';
import { vitalsNotes, vitalsWarnings } from '../../model/audits/vitals-caveats.ts';
import { metricsOf, totalsOf } from '../../model/network/totals.ts';
import type { Finding, NextStep, Report } from '../../report/report.ts';
import type { Page, ToolContext } from '../context.ts';
import { diagnoseAndKeep } from '../trace/diagnose-trace.ts';
import { loadChartsOf } from './charts.ts';
import { conditionsOf } from './conditions.ts';
import { pageFor, type WorkflowArgs } from './open-page.ts';
import { type Recorded, record } from './record.ts';

const VITALS: [VitalKey, string][] = [
  ['lcpMs', 'LCP'],
  ['fcpMs', 'FCP'],
  ['ttfbMs', 'TTFB'],
  ['cls', 'CLS'],
  ['tbtMs', 'TBT'],
  ['inpMs', 'INP'],
];

const IF_STILL_SLOW: NextStep[] = [
  { text: 'If a click or typing is slow, run slow-interaction with steps.' },
  {
    text: 'To see it as a slow phone would, run this again after',
    tool: 'pen_emulate',
    args: { cpuThrottling: 4, networkThrottling: '4g' },
  },
];

function metricsFor({ recording, vitals, trace, network }: Recorded): Record<string, number> {
  const firstAt = vitals.timeOrigin + (recording.document?.startMs ?? 0) - 1;
  const requests = network.requests.filter(({ startedAt }) => startedAt >= firstAt);
  const timed = Object.entries(traceMetrics(trace)).filter(
    ([key]) => key === 'loadMs' || VITALS.some(([vital]) => vital === key),
  );
  return {
    ...Object.fromEntries(timed),
    ...metricsOf(totalsOf(requests)),
    scriptBytes: totalsOf(requests.filter(({ resourceType }) => resourceType === 'script')).transferBytes,
    ...renderMetrics(recording.renders),
    domElements: recording.page.elementCount,
    errors: sumOf(recording.errors, ({ count }) => count),
  };
}

function describeVital([key, label]: [VitalKey, string], metrics: Record<string, number>): string {
  if (!(key in metrics)) return `${label} not measured`;
  const rating = rate(key, metrics[key]);
  const value = key === 'cls' ? Number(metrics[key].toFixed(3)) : duration(metrics[key]);
  return `${label} ${value}${rating === 'good' ? '' : ` (${rating})`}`;
}

function workerWarnings(served: number, requests: number): string[] {
  if (served === 0) return [];
  return [
    `A service worker answered ${served} of ${plural(requests, 'request')}, perhaps from its own cache. A first visit has no worker, and was not measured.`,
  ];
}

/** With no problem found, a page is healthy only if it painted and its vitals agree. */
function verdictWithoutCause(
  { page, document }: Recording,
  metrics: Record<string, number>,
  findings: Finding[],
): string {
  // A process that Chrome starts for the load, as it does for a sandboxed page, can join the trace too late.
  if (!('fcpMs' in metrics) && !document)
    return 'inconclusive: the trace missed the start of the load, which pen_web_vitals can still measure';
  if (!('fcpMs' in metrics)) return 'inconclusive: the page painted no content while it was watched';
  if (page.placeholder === 'a loading indicator')
    return 'inconclusive: the page did not finish loading its content';
  const devServerMs = findings.find(({ rule }) => rule === 'dev-server')?.costMs ?? 0;
  const own: Record<string, number> = { lcpMs: metrics.lcpMs - devServerMs, cls: metrics.cls };
  const poor = VITALS.filter(([key]) => own[key] > THRESHOLDS[key][0]);
  if (poor.length > 0)
    return `${poor.map((vital) => describeVital(vital, metrics)).join(', ')}, but no single cause stands out`;
  return findings.length > 0 ? 'healthy, with only minor remarks' : 'healthy';
}

function nextWithoutCause(recording: Recording, metrics: Record<string, number>): NextStep[] {
  const { url, steps = [] } = recording.replay;
  if (recording.page.placeholder === 'a loading indicator' || !('fcpMs' in metrics)) {
    const args = { name: 'slow-page-triage', url, steps: [...steps, { action: 'wait', ms: 10_000 }] };
    return [
      { text: 'See what it shows', tool: 'pen_screenshot' },
      { text: 'Watch it for longer', tool: 'pen_workflow', args },
    ];
  }
  return metrics.lcpMs <= 2500 ? IF_STILL_SLOW : [openTrace(recording)];
}

/**
 * Coverage would distort the timings, so it takes a second load, and only when the lead finding is a
 * bundle with no one package behind its size.
 * In the user's own browser the deep link may ask for consent, which a triage must not wait for.
 */
async function measureUnused(
  context: ToolContext,
  page: Page,
  { replay }: Recording,
): Promise<Recording['weights']> {
  if (!page.browser.launched || !(await context.deepLink.available())) return undefined;
  const { session } = await context.deepLink.attach(page);
  if (!session) return undefined;
  const { captureJsCoverage } = await import('../audits/coverage/js-coverage.ts');
  const options = {
    navigate: 'reload',
    steps: replay.steps,
    detailed: false,
    callCount: false,
    roughly: true,
  };
  return captureJsCoverage({ ...context, drive: undefined }, session, options);
}

export async function slowPageTriage(context: ToolContext, args: WorkflowArgs): Promise<Report> {
  const page = await pageFor(context, args);
  const recorded = await record(context, page, args, true);
  const { recording, vitals } = recorded;
  let { findings, paintPath } = await diagnoseAndKeep(context, recording);
  if (findings[0]?.rule === 'large-script' && findings[0].url) {
    ({ findings, paintPath } = await diagnoseAndKeep(context, {
      ...recording,
      weights: (await measureUnused(context, page, recording)) ?? recording.weights,
    }));
  }
  const metrics = metricsFor(recorded);
  const conditions = conditionsOf(recorded, findings);
  const served = [recording.document, ...recording.requests].filter(
    (request) => request?.cache === 'service worker',
  ).length;
  const shown = VITALS.filter(([key]) => key !== 'inpMs' || args.steps?.length);
  return withinBudget({
    kind: 'triage',
    title: 'Page load triage',
    verdict: verdictOn(findings, verdictWithoutCause(recording, metrics, findings)),
    pageUrl: recording.pageUrl,
    captureId: recording.traceId,
    metrics,
    summary: [
      `${shown.map((vital) => describeVital(vital, metrics)).join(', ')}; ${plural(metrics.requests, 'request')}, ${bytes(metrics.transferBytes ?? 0)}.`,
      ...describeWaits(recording, paintPath),
      `One load with the ${served > 0 ? 'HTTP ' : ''}cache disabled, watched for ${duration(recording.endMs)}: ${recording.traceId}.`,
    ],
    warnings: [
      ...new Set([
        ...vitalsWarnings(vitals),
        ...conditions.warnings,
        ...workerWarnings(served, metrics.requests),
      ]),
    ],
    notes: [...(recorded.loadNote ? [recorded.loadNote] : []), ...conditions.notes, ...vitalsNotes(vitals)],
    findings,
    next: findings.some(isProblem) ? undefined : nextWithoutCause(recording, metrics),
    charts: context.settings.charts ? loadChartsOf(recorded, paintPath) : undefined,
  });
}
