import { PenError } from '../../base/pen-error.ts';
import { clip, plural } from '../../base/units.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { ThreadProfile } from '../../model/cpu/thread-profile.ts';
import { append } from '../../model/trace/slices.ts';
import type { InsightName, TraceSummary } from '../../model/trace/summary.ts';
import type { PathSegment } from '../../report/charts.ts';
import type { Finding, NextStep, Report, Section } from '../../report/report.ts';
import { flameChart } from '../cpu/flame-chart.ts';
import { functionTable } from '../cpu/function-table.ts';
import { NO_SAMPLES, withMinifiedNote } from '../cpu/profile-report.ts';
import { pathCharts } from '../diagnose/path-chart.ts';
import type { Recording } from '../diagnose/recording.ts';
import { INSIGHTS, type InsightOutcome, type Insights, insightOfRule } from './insights/index.ts';
import type { Insight } from './insights/insight.ts';
import { loadsNote, overview, traceMetrics } from './overview.ts';
import { timelineChart } from './timeline-chart.ts';

export interface DiagnosedTrace extends Insights {
  summary: TraceSummary;
  /** The main thread first. */
  threads: ThreadProfile[];
  recording: Recording;
  /** The critical path, in words. */
  waits: string[];
  path: PathSegment[];
}

export interface TraceView {
  topN: number;
  charts: boolean;
}

/** The tables of the full report. Every other insight's are one call away. */
const MAIN_TABLES: InsightName[] = ['slow-interaction', 'long-task', 'slow-resource', 'user-timings'];

const NOTHING_MEASURED =
  'Nothing could be measured: the trace has no page load, tasks or JavaScript samples. Record with pen_capture_trace or the Performance panel.';

function base(
  capture: Capture,
  { summary, outcomes, threads, recording, path }: DiagnosedTrace,
  { charts }: TraceView,
): Report {
  const failed = new Map<string, string[]>();
  for (const { name, state, reason = '' } of outcomes) if (state === 'failed') append(failed, reason, name);
  const flames = threads
    .filter((thread) => charts && thread.sampleNode.length > 0)
    .map((thread) => flameChart(thread, summary.durationMs));
  return {
    kind: 'trace',
    title: `Trace of ${summary.pageUrl ?? capture.name}`,
    pageUrl: summary.pageUrl,
    captureId: capture.id,
    metrics: traceMetrics(summary),
    warnings: [
      ...summary.warnings,
      ...(summary.functions.length === 0 && outcomes.every(({ state }) => state === 'not measured')
        ? [NOTHING_MEASURED]
        : []),
      ...[...failed].map(
        ([reason, names]) => `Failed to compute, so not a pass: ${names.join(', ')} (${reason}).`,
      ),
    ],
    notes: [
      ...withMinifiedNote(summary.notes, summary.functions[0]),
      ...summary.ownEffects,
      ...loadsNote(summary),
      ...(summary.sampled || summary.functions.length === 0 ? [] : [NO_SAMPLES]),
    ],
    charts: charts ? [...pathCharts(recording, path), timelineChart(summary), ...flames] : undefined,
  };
}

function sayFixesOnce(findings: Finding[]): Finding[] {
  return findings.map((finding, index) =>
    findings.findIndex(({ fix }) => fix === finding.fix) === index ? finding : { ...finding, fix: undefined },
  );
}

/** The costliest findings in full, and the rest in a line. */
function withFindings(report: Report, { summary, findings, waits }: DiagnosedTrace, most: number): Report {
  const rest = findings.slice(most);
  const more = `${plural(rest.length, 'lesser finding')} not shown: ${[...new Set(rest.map(({ rule }) => rule))].join(', ')}`;
  const count = findings.length === 0 ? ['No findings in what was measured'] : rest.length > 0 ? [more] : [];
  return {
    ...report,
    summary: [...overview(summary, report.metrics, waits), ...count],
    findings: sayFixesOnce(findings.slice(0, most)),
  };
}

const limited = (sections: Section[], limit: number): Section[] =>
  sections.map((section) =>
    section.type === 'table' || section.type === 'list' ? { ...section, limit } : section,
  );

/** What a recording answers with: how the page did, and what to fix first. */
export function captureReport(capture: Capture, trace: DiagnosedTrace, view: TraceView): Report {
  const report = withFindings(base(capture, trace, view), trace, view.topN);
  const saved =
    typeof capture.source === 'string' ? [`Saved as ${capture.id}; DevTools opens ${capture.source}`] : [];
  return {
    ...report,
    summary: [...(report.summary ?? []), ...saved],
    next: [{ text: 'Tasks, functions and requests', tool: 'pen_trace_insights', args: { file: capture.id } }],
  };
}

export function insightsReport(capture: Capture, trace: DiagnosedTrace, view: TraceView): Report {
  const { summary, findings, outcomes } = trace;
  const tables = INSIGHTS.filter(({ name }) => MAIN_TABLES.includes(name)).flatMap((rule) =>
    rule.details(summary, trace.recording),
  );
  const open = (insight: string): NextStep => ({
    text: 'Open an insight',
    tool: 'pen_trace_insights',
    args: { file: capture.id, insight },
  });
  return {
    ...withFindings(base(capture, trace, view), trace, view.topN),
    sections: [
      functionTable('Functions on the main thread', summary.functions, view.topN),
      ...limited(tables, Math.ceil(view.topN / 2)),
      { type: 'list', title: 'Insights', items: describeOutcomes(outcomes).map((text) => ({ text })) },
    ],
    next: findings.slice(0, 1).map(({ rule }) => open(rule)),
  };
}

function describeOutcomes(outcomes: InsightOutcome[]): string[] {
  const groups = new Map<string, string[]>([
    ['Found', []],
    ['Passed', []],
  ]);
  for (const { name, state, reason } of outcomes) {
    const heading = state[0].toUpperCase() + state.slice(1);
    // A reason of its own is given when that insight is opened.
    const shared =
      state === 'not measured' && outcomes.some((other) => other.name !== name && other.reason === reason);
    append(groups, shared ? `${heading} (${reason})` : heading, name);
  }
  return [...groups]
    .filter(([, names]) => names.length > 0)
    .map(([heading, names]) => `${heading}: ${names.join(', ')}`);
}

export function findInsight(asked: string): Insight {
  const plain = (name = ''): string => name.toLowerCase().replace(/[^a-z]|s$/g, '');
  const short: Record<string, InsightName> = {
    cl: 'layout-shift',
    inp: 'slow-interaction',
    tbt: 'long-task',
  };
  const rule =
    INSIGHTS.find(
      ({ name, alias }) =>
        [plain(name), plain(alias ?? name)].includes(plain(asked)) || short[plain(asked)] === name,
    ) ?? insightOfRule(asked);
  if (rule) return rule;
  throw new PenError(
    `There is no insight named "${clip(asked, 60)}".`,
    'The name is mistyped.',
    `Use one of: ${INSIGHTS.map(({ name }) => name).join(', ')}.`,
  );
}

export function insightReport(
  capture: Capture,
  trace: DiagnosedTrace,
  rule: Insight,
  view: TraceView,
): Report {
  const report = base(capture, trace, view);
  const { state, reason } = trace.outcomes.find(({ name }) => name === rule.name) ?? {};
  const findings = trace.unfolded.filter((finding) => finding.rule === rule.name);
  const outcome = {
    found:
      findings.length > 0
        ? plural(findings.length, 'finding')
        : 'It is there, but any cause worth fixing is under another insight',
    passed: 'Nothing worth fixing was found',
    'not measured': `Not measured: ${reason}`,
    failed: 'It failed to compute, so what follows is incomplete',
  }[state ?? 'failed'];
  return {
    ...report,
    title: `${rule.name} in the trace of ${trace.summary.pageUrl ?? capture.name}`,
    summary: [
      outcome,
      ...overview(trace.summary, report.metrics, trace.waits).slice(0, rule.name.startsWith('lcp') ? 3 : 1),
    ],
    findings: sayFixesOnce(findings.slice(0, view.topN)),
    sections: limited(rule.details(trace.summary, trace.recording), view.topN * 3),
  };
}
