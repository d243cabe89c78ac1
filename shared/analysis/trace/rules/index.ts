import type { InsightName, TraceSummary } from '../../../model/trace/summary.ts';
import type { Finding, Severity } from '../../../report/report.ts';
import { caching } from './caching.ts';
import { charset } from './charset.ts';
import { cssSelectors } from './css-selectors.ts';
import { documentLatency } from './document-latency.ts';
import { domSize } from './dom-size.ts';
import { duplicatedJs } from './duplicated-js.ts';
import { fontDisplay } from './font-display.ts';
import { forcedReflow } from './forced-reflow.ts';
import { frames } from './frames.ts';
import { imageDelivery } from './image-delivery.ts';
import { layoutShift } from './layout-shift.ts';
import { lcp } from './lcp.ts';
import { lcpDiscovery } from './lcp-discovery.ts';
import { legacyJs } from './legacy-js.ts';
import { longTask } from './long-task.ts';
import { modernHttp } from './modern-http.ts';
import { renderBlocking } from './render-blocking.ts';
import { requestChain } from './request-chain.ts';
import type { TraceRule } from './rule.ts';
import { slowInteraction } from './slow-interaction.ts';
import { slowResource } from './slow-resource.ts';
import { thirdParty } from './third-party.ts';
import { userTimings } from './user-timings.ts';
import { viewport } from './viewport.ts';

export const TRACE_RULES: TraceRule[] = [
  lcp,
  lcpDiscovery,
  layoutShift,
  slowInteraction,
  longTask,
  forcedReflow,
  renderBlocking,
  documentLatency,
  requestChain,
  slowResource,
  thirdParty,
  imageDelivery,
  fontDisplay,
  caching,
  duplicatedJs,
  legacyJs,
  domSize,
  cssSelectors,
  modernHttp,
  viewport,
  charset,
  frames,
  userTimings,
];

export interface InsightOutcome {
  name: InsightName;
  state: 'found' | 'passed' | 'not measured' | 'failed';
  reason?: string;
}

const SEVERITIES: Severity[] = ['critical', 'warning', 'info'];

/** Bytes are ranked against time at 10 Mbit/s. */
const BYTES_PER_MS = 1250;

/** A layout shift or a failed request costs no time, but should not come after everything that does. */
const UNTIMED_MS = 250;

function weightOf({ costMs, costBytes }: Finding): number {
  if (costMs === undefined && costBytes === undefined) return UNTIMED_MS;
  return Math.max(costMs ?? 0, (costBytes ?? 0) / BYTES_PER_MS);
}

/** Runs every rule that the trace gives ground for. Findings come by severity, then by cost. */
export function judgeTrace(summary: TraceSummary): { findings: Finding[]; outcomes: InsightOutcome[] } {
  const judged = TRACE_RULES.map(({ name, find, applies }) => {
    const gap = summary.gaps[name];
    // An insight that failed may still have part of its answer, such as an LCP without its phases.
    const findings =
      gap?.state === 'not measured' ? [] : find(summary).map((found) => ({ rule: name, ...found }));
    const outcome: InsightOutcome = {
      name,
      state: findings.length > 0 || applies?.(summary) ? 'found' : 'passed',
      ...gap,
    };
    return { findings, outcome };
  });
  const findings = judged
    .flatMap((rule) => rule.findings)
    .sort(
      (a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || weightOf(b) - weightOf(a),
    );
  return { findings, outcomes: judged.map(({ outcome }) => outcome) };
}
