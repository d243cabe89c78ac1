import { sumOf } from '../../base/collections.ts';
import { bytes, count, duration, plural } from '../../base/units.ts';
import { rate, type VitalKey } from '../../model/audits/vitals.ts';
import { longTasks, type TraceSummary } from '../../model/trace/summary.ts';
import { shortUrl } from '../../report/location.ts';
import { describeFunction } from '../cpu/function-table.ts';
import { describeLcpPhases } from './insights/lcp.ts';
import { describeWork } from './insights/long-task.ts';
import { describeInteractionPhases, nameInteraction } from './insights/slow-interaction.ts';

export function traceMetrics(summary: TraceSummary): Record<string, number> {
  const { load, cls, mainThread, requests, frames, dom, forcedReflows } = summary;
  const hasRequests = requests.length > 0;
  const values = {
    lcpMs: load?.lcp?.valueMs,
    fcpMs: load?.fcpMs,
    cls: cls?.value,
    clsMainFrame: cls?.mainFrameValue,
    inpMs: summary.inpMs,
    tbtMs: summary.tbtMs,
    ttfbMs: load?.ttfbMs,
    domContentLoadedMs: load?.domContentLoadedMs,
    loadMs: load?.loadMs,
    durationMs: summary.durationMs,
    mainThreadMs: mainThread?.busyMs,
    scriptMs: mainThread?.byKind.script,
    longTasks: mainThread && longTasks(summary).length,
    forcedReflowMs: mainThread && sumOf(forcedReflows, (reflow) => reflow.totalMs),
    requests: hasRequests ? requests.length : undefined,
    transferBytes: requests.some(({ transferBytes }) => transferBytes !== undefined)
      ? sumOf(requests, (request) => request.transferBytes ?? 0)
      : undefined,
    droppedFrames: frames?.dropped,
    domElements: dom?.elements,
  };
  return Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) => (value === undefined ? [] : [[key, value]])),
  );
}

const VITALS: [VitalKey, string][] = [
  ['lcpMs', 'LCP'],
  ['cls', 'CLS'],
  ['inpMs', 'INP'],
  ['fcpMs', 'FCP'],
  ['tbtMs', 'TBT'],
  ['ttfbMs', 'TTFB'],
];

function vitalsLine(metrics: Record<string, number>): string {
  const measured = VITALS.filter(([key]) => key in metrics).map(([key, name]) => {
    const rating = rate(key, metrics[key]);
    const value = key === 'cls' ? Number(metrics[key].toFixed(3)) : duration(metrics[key]);
    return `${name} ${value}${rating === 'good' ? '' : ` (${rating})`}`;
  });
  const missing = VITALS.filter(([key]) => !(key in metrics)).map(([, name]) => name);
  return [measured.join(', '), missing.length > 0 && `${missing.join(', ')} not measured`]
    .filter(Boolean)
    .join('; ');
}

/** The lines that say how the page did. */
export function overview(
  summary: TraceSummary,
  metrics: Record<string, number>,
  waits: string[] = [],
): string[] {
  const { load, mainThread, requests, frames, interactions, functions, pageUrl } = summary;
  const lcp = load?.lcp;
  const lcpElement = [lcp?.element?.label, lcp?.url && shortUrl(lcp.url, pageUrl)].filter(Boolean).join(' ');
  const lcpParts = [lcpElement, lcp && describeLcpPhases(lcp)].filter(Boolean);
  const cached = requests.filter((request) => request.fromCache).length;
  const [hottest] = functions;
  return [
    vitalsLine(metrics),
    lcpParts.length > 0 && `LCP is ${lcpParts.join(': ')}`,
    ...waits,
    interactions.length > 0 &&
      `${plural(interactions.length, 'interaction')}; the slowest: ${nameInteraction(interactions[0])}, ${duration(interactions[0].durationMs)} (${describeInteractionPhases(interactions[0])})`,
    mainThread &&
      `Main thread busy ${duration(mainThread.busyMs)} of ${duration(summary.durationMs)} (${describeWork(mainThread.byKind)}); ${plural(metrics.longTasks, 'long task')}`,
    hottest?.selfMs >= 5 &&
      `Hottest function: ${describeFunction(hottest.location, pageUrl)}, ${duration(hottest.selfMs)} self`,
    requests.length > 0 &&
      `${plural(requests.length, 'request')}, ${'transferBytes' in metrics ? bytes(metrics.transferBytes) : 'sizes not recorded'}${cached > 0 ? `, ${count(cached)} from cache` : ''}`,
    frames &&
      frames.dropped > 0 &&
      `Frames: ${count(frames.drawn)} drawn, ${count(frames.dropped)} dropped, longest stall ${duration(frames.longestStallMs)}`,
  ].filter((line) => typeof line === 'string');
}

export function loadsNote({ earlierLoads, pageUrl }: TraceSummary): string[] {
  if (earlierLoads.length === 0) return [];
  const listed = earlierLoads
    .slice(-3)
    .map(({ url, lcp }) => `${shortUrl(url, pageUrl)}${lcp ? ` (LCP ${duration(lcp.valueMs)})` : ''}`);
  return [
    `The trace has ${earlierLoads.length + 1} loads, and the load metrics are of the last. Before it: ${listed.join(', ')}.`,
  ];
}
