import { nameOf } from '../../analysis/cpu/function-table.ts';
import { costsByThread, profileMetrics } from '../../analysis/cpu/profile-report.ts';
import { traceMetrics } from '../../analysis/trace/overview.ts';
import { duration, signed } from '../../base/units.ts';
import { THRESHOLDS } from '../../model/audits/vitals.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { FunctionCost } from '../../model/cpu/attribution.ts';
import { formatCell } from '../../report/format/cell.ts';
import { type CodeLocation, isMinified } from '../../report/location.ts';
import type { Finding, Report, Section, TableSection } from '../../report/report.ts';
import type { Unit } from '../../report/unit.ts';
import type { ToolContext } from '../context.ts';
import { analyzeProfile } from './analyze.ts';
import { diagnoseTrace } from './diagnose-trace.ts';

const METRICS: [key: string, label: string, unit: Unit][] = [
  ['lcpMs', 'LCP', 'ms'],
  ['cls', 'CLS', 'score'],
  ['inpMs', 'INP', 'ms'],
  ['fcpMs', 'FCP', 'ms'],
  ['tbtMs', 'TBT', 'ms'],
  ['ttfbMs', 'TTFB', 'ms'],
  ['scriptMs', 'JavaScript', 'ms'],
  ['gcMs', 'Garbage collection', 'ms'],
  ['mainThreadMs', 'Main thread busy', 'ms'],
  ['longTasks', 'Long tasks', 'count'],
  ['forcedReflowMs', 'Forced reflow', 'ms'],
  ['requests', 'Requests', 'count'],
  ['transferBytes', 'Transferred', 'bytes'],
  ['durationMs', 'Recorded', 'ms'],
];

const FUNCTIONS_SHOWN = 10;

interface Side {
  capture: Capture;
  metrics: Record<string, number>;
  functions: FunctionCost[];
  sampled: boolean;
  findings: Finding[];
  warnings: string[];
  pageUrl?: string;
}

export async function compareTraces(context: ToolContext, first: Capture, second: Capture): Promise<Report> {
  const side = async (capture: Capture): Promise<Side> => {
    const { summary, findings } = await diagnoseTrace(context, capture);
    return { ...summary, capture, metrics: traceMetrics(summary), findings };
  };
  return compare('trace', await side(first), await side(second));
}

export async function compareProfiles(
  context: ToolContext,
  first: Capture,
  second: Capture,
): Promise<Report> {
  const side = async (capture: Capture): Promise<Side> => {
    const facts = await analyzeProfile(context, capture);
    const threads = costsByThread(facts);
    const functions = threads.flatMap((thread) => thread.functions);
    return {
      capture,
      metrics: profileMetrics(facts, threads),
      functions,
      sampled: facts.threads[0].sampled,
      findings: [],
      warnings: facts.warnings,
    };
  };
  return compare('cpuprofile', await side(first), await side(second));
}

function compare(kind: 'trace' | 'cpuprofile', before: Side, after: Side): Report {
  const pageUrl = after.pageUrl;
  const changes = Object.keys(after.metrics)
    .filter((key) => key in before.metrics)
    .flatMap((key) => [
      [`${key}Before`, before.metrics[key]],
      [`${key}Change`, after.metrics[key] - before.metrics[key]],
    ]);
  // Without samples a function's time includes all that it calls, which is another measure.
  const comparable = before.sampled === after.sampled;
  const functions = comparable ? functionChanges(before.functions, after.functions) : functionChanges([], []);
  const lengths = [before, after].map(({ metrics }) => metrics.durationMs);
  return {
    kind: `${kind}-comparison`,
    title: `${kind === 'trace' ? 'Traces' : 'CPU profiles'} compared: ${before.capture.name} → ${after.capture.name}`,
    pageUrl,
    metrics: { ...after.metrics, ...Object.fromEntries(changes) },
    summary: [
      ...vitalsChanges(before, after),
      comparable
        ? largestChange(functions)
        : 'Functions are not compared: only one file has JavaScript samples',
    ],
    warnings: [
      ...[before, after].flatMap(({ capture, warnings }) =>
        warnings.map((warning) => `${capture.name}: ${warning}`),
      ),
      ...(before.pageUrl === pageUrl
        ? []
        : [`They are of different pages: ${before.pageUrl ?? 'unknown'} and ${pageUrl ?? 'unknown'}.`]),
      ...(Math.max(...lengths) > Math.min(...lengths) * 1.5
        ? ['The recordings differ in length, which changes totals by itself.']
        : []),
    ],
    notes: ['One recording of each cannot tell a small change from noise; pen_experiment repeats them.'],
    sections: [
      metricChanges(before, after),
      functions,
      onlyIn('Findings only before', before, after),
      onlyIn('Findings only after', after, before),
    ],
  };
}

function vitalsChanges(before: Side, after: Side): string[] {
  const changes = METRICS.filter(([key]) => key in THRESHOLDS).flatMap(([key, label, unit]) => {
    const [was, now] = [before.metrics[key], after.metrics[key]];
    const differs = was !== undefined && now !== undefined && was !== now;
    return differs ? `${label} ${formatCell(was, { unit })} → ${formatCell(now, { unit })}` : [];
  });
  return changes.length > 0 ? [changes.join(', ')] : [];
}

function largestChange({ rows: [moved] }: TableSection): string {
  return moved
    ? `Largest change in self time: ${moved.name}, ${signed(Number(moved.changeMs), duration)}`
    : "No function's self time changed by 1ms or more";
}

function metricChanges(before: Side, after: Side): TableSection {
  const rows = METRICS.filter(([key]) => key in before.metrics || key in after.metrics).map(
    ([key, label, unit]) => {
      const [was, now] = [before.metrics[key], after.metrics[key]];
      const show = (value?: number): string =>
        value === undefined ? 'not measured' : formatCell(value, { unit });
      return {
        label,
        before: show(was),
        after: show(now),
        change: formatCell(now - was, { unit, signed: true }),
      };
    },
  );
  const columns = Object.entries({ label: 'Metric', before: 'Before', after: 'After', change: 'Change' });
  return { type: 'table', title: 'Metrics', columns: columns.map(([key, label]) => ({ key, label })), rows };
}

/** Between two builds lines move, and the host and the hash in a file's name change. */
function fileOf(url: string): string {
  return url.replace(/^\w+:\/\/[^/]*|[?#].*/g, '').replace(/[.-](?=[\w-]*[\dA-Z])[\w-]{8,20}(?=\.m?js$)/, '');
}

function identityOf(location: CodeLocation): string {
  const { functionName, url, line, column } = location;
  return `${functionName ?? (isMinified(location) ? `${line}:${column}` : line)} ${fileOf(url)}`;
}

function functionChanges(before: FunctionCost[], after: FunctionCost[]): TableSection {
  const pairs = new Map<string, { location: CodeLocation; beforeMs: number; afterMs: number }>();
  for (const [key, functions] of [
    ['beforeMs', before],
    ['afterMs', after],
  ] as const)
    for (const { location, selfMs } of functions.toReversed()) {
      const pair = pairs.get(identityOf(location)) ?? { beforeMs: 0, afterMs: 0 };
      pairs.set(identityOf(location), { ...pair, location, [key]: pair[key] + selfMs });
    }
  const rows = [...pairs.values()]
    .map(({ location, ...times }) => ({
      ...times,
      name: nameOf(location),
      changeMs: times.afterMs - times.beforeMs,
      location: location.url ? location : undefined,
    }))
    .filter(({ changeMs }) => Math.abs(changeMs) >= 1)
    .sort((a, b) => Math.abs(b.changeMs) - Math.abs(a.changeMs));
  return {
    type: 'table',
    title: 'Self time by function',
    columns: [
      { key: 'name', label: 'Function', maxChars: 60 },
      { key: 'beforeMs', label: 'Before', unit: 'ms' },
      { key: 'afterMs', label: 'After', unit: 'ms' },
      { key: 'changeMs', label: 'Change', unit: 'ms', signed: true },
      { key: 'location', label: 'Where', unit: 'location' },
    ],
    rows,
    limit: FUNCTIONS_SHOWN,
  };
}

function onlyIn(title: string, side: Side, other: Side): Section {
  const keyOf = ({ rule, location, url = '' }: Finding): string =>
    `${rule} ${location ? identityOf(location) : fileOf(url)}`;
  const shared = new Set(other.findings.map(keyOf));
  const items = side.findings
    .filter((finding) => !shared.has(keyOf(finding)))
    .map(({ title: text }) => ({ text }));
  return { type: 'list', title, items, limit: 5 };
}
