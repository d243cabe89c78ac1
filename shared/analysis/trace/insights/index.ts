import type { InsightName, TraceSummary } from '../../../model/trace/summary.ts';
import type { Finding } from '../../../report/report.ts';
import type { Diagnosis } from '../../diagnose/diagnose.ts';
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
import type { Insight } from './insight.ts';
import { layoutShift } from './layout-shift.ts';
import { lcp } from './lcp.ts';
import { lcpDiscovery } from './lcp-discovery.ts';
import { legacyJs } from './legacy-js.ts';
import { longTask } from './long-task.ts';
import { modernHttp } from './modern-http.ts';
import { renderBlocking } from './render-blocking.ts';
import { requestChain } from './request-chain.ts';
import { isSlow, slowInteraction } from './slow-interaction.ts';
import { slowResource } from './slow-resource.ts';
import { thirdParty } from './third-party.ts';
import { userTimings } from './user-timings.ts';
import { viewport } from './viewport.ts';

export const INSIGHTS: Insight[] = [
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

export type Diagnosed = Pick<Diagnosis, 'findings' | 'asides' | 'unfolded'>;

export interface Insights {
  /** In the diagnosis's order. Each has its insight's name as `rule`, and the rule that found it as `cause`. */
  findings: Finding[];
  /** The same, before those about one resource were told as one. */
  unfolded: Finding[];
  outcomes: InsightOutcome[];
}

export const insightOfRule = (rule: string): Insight | undefined =>
  INSIGHTS.find(({ name, rules }) => name === rule || rules?.includes(rule));

/** Files a diagnosis under the insights' names. */
export function sortIntoInsights(summary: TraceSummary, diagnosis: Diagnosed): Insights {
  // What no insight lists, such as a component's renders, is work on the main thread.
  const ofWork: InsightName = summary.interactions.some(isSlow) ? 'slow-interaction' : 'long-task';
  const file = (finding: Finding): Finding => ({
    ...finding,
    rule: insightOfRule(finding.rule)?.name ?? ofWork,
    cause: finding.rule,
  });
  const causes = diagnosis.findings.map(file);
  const symptoms = INSIGHTS.flatMap(({ name, symptom }): Finding[] => {
    const found = causes.some(({ rule }) => rule === name) ? undefined : symptom?.(summary);
    return found ? [{ rule: name, basis: 'traced', ...found }] : [];
  });
  const unfolded = [...diagnosis.unfolded.map(file), ...symptoms];
  const outcomes = INSIGHTS.map(({ name, applies }): InsightOutcome => {
    const isFound = unfolded.some(({ rule }) => rule === name);
    const gap = summary.gaps[name];
    // The live page may have shown what the trace lacks.
    if (isFound && gap?.state !== 'failed') return { name, state: 'found' };
    return { name, state: applies?.(summary) ? 'found' : 'passed', ...gap };
  });
  const all = [...causes, ...symptoms, ...diagnosis.asides.map(file)];
  const findings = all.toSorted((a, b) => Number(a.severity === 'info') - Number(b.severity === 'info'));
  return { findings, unfolded, outcomes };
}
