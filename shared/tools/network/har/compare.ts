import { groupBy } from '../../../base/collections.ts';
import { bytes, count, duration, signed } from '../../../base/units.ts';
import type { Capture } from '../../../model/captures/capture.ts';
import type { Har } from '../../../model/network/har/read.ts';
import { type NetworkRequest, statusLabel, tenths } from '../../../model/network/request.ts';
import { totalsOf } from '../../../model/network/totals.ts';
import type { Report, TableSection } from '../../../report/report.ts';
import { harMetrics, harWarnings } from './describe.ts';
import { type HarContext, loadHar } from './load.ts';

const METRICS = [
  { key: 'requests', label: 'Requests', format: count },
  { key: 'failedRequests', label: 'Failed', format: count },
  { key: 'transferBytes', label: 'Transferred', format: bytes },
  { key: 'ttfbMs', label: 'First byte', format: duration },
  { key: 'domContentLoadedMs', label: 'DOMContentLoaded', format: duration },
  { key: 'loadMs', label: 'Load', format: duration },
];

const NOTICEABLE_BYTES = 1000;
const NOTICEABLE_MS = 50;

/** A build's content hash, the query string and the page's own origin change between recordings of one resource. */
function resourceKey(request: NetworkRequest, har: Har): string {
  const origin = /^\w+:\/\/[^/]+/.exec(har.pageUrl ?? '')?.[0] ?? '';
  const url = request.url.startsWith(`${origin}/`) ? request.url.slice(origin.length) : request.url;
  return `${request.method} ${url.split('?')[0].replace(/[.-](?=[\w-]*[\dA-Z])[\w-]{8,32}?(\.\w+)$/, '$1')}`;
}

function changeOf(before: NetworkRequest[], after: NetworkRequest[]): string | undefined {
  if (before.length === 0) return 'added';
  if (after.length === 0) return 'removed';
  const [was, is] = [before, after].map((group) => [...new Set(group.map(statusLabel))].sort().join('/'));
  if (was !== is) return `${was} → ${is}`;
  return before.length === after.length ? undefined : `×${before.length} → ×${after.length}`;
}

function slowestMs(group: NetworkRequest[]): number {
  return group.reduce((ms, { durationMs = 0 }) => Math.max(ms, durationMs), 0);
}

function changeTable(before: Har, after: Har): TableSection {
  const [was, is] = [before, after].map((har) =>
    groupBy(har.requests, (request) => resourceKey(request, har)),
  );
  const rows = [...new Set([...is.keys(), ...was.keys()])]
    .map((key) => {
      const [a, b] = [was.get(key) ?? [], is.get(key) ?? []];
      const [earlier, later] = [totalsOf(a), totalsOf(b)];
      return {
        url: (b[0] ?? a[0]).url,
        change: changeOf(a, b),
        deltaBytes:
          earlier.unsized + later.unsized > 0 ? undefined : later.transferBytes - earlier.transferBytes,
        deltaMs: [...a, ...b].some(({ durationMs }) => durationMs === undefined)
          ? undefined
          : tenths(slowestMs(b) - slowestMs(a)),
      };
    })
    .map((row) => ({
      row,
      weight: Math.abs(row.deltaBytes ?? 0) / NOTICEABLE_BYTES + Math.abs(row.deltaMs ?? 0) / NOTICEABLE_MS,
    }))
    .filter(({ row, weight }) => row.change || weight >= 1)
    .sort((a, b) => b.weight - a.weight)
    .map(({ row }) => row);
  return {
    type: 'table',
    title: 'Resources that changed',
    columns: [
      { key: 'url', label: 'URL', unit: 'url', maxChars: 90 },
      { key: 'change', label: 'Change' },
      { key: 'deltaBytes', label: 'Size', unit: 'bytes', signed: true },
      { key: 'deltaMs', label: 'Took', unit: 'ms', signed: true },
    ],
    rows,
    ranks: rows.map((row, index) => (row.change?.includes('→') ? rows.length : 0) - index),
    limit: 30,
  };
}

/** `metrics` are the second file's, with each difference beside it as `requestsDelta`, `loadMsDelta`… */
export async function compareHars(context: HarContext, first: Capture, second: Capture): Promise<Report> {
  const before = await loadHar(context, first);
  const after = await loadHar(context, second);
  const [was, is] = [harMetrics(before), harMetrics(after)];
  const inBoth = METRICS.filter(({ key }) => key in was && key in is);
  const changes = changeTable(before, after);
  return {
    kind: 'har-comparison',
    title: `HAR comparison: ${first.name} → ${second.name}`,
    pageUrl: after.pageUrl,
    metrics: { ...is, ...Object.fromEntries(inBoth.map(({ key }) => [`${key}Delta`, is[key] - was[key]])) },
    summary: [
      ...inBoth.map(
        ({ key, label, format }) =>
          `${label}: ${format(was[key])} → ${format(is[key])} (${signed(is[key] - was[key], format)})`,
      ),
      ...(changes.rows.length === 0 ? ['No resource changed noticeably.'] : []),
    ],
    warnings: [
      ...harWarnings(before, first.name),
      ...harWarnings(after, second.name),
      ...(before.creator === after.creator
        ? []
        : [`Saved by different tools (${before.creator}, ${after.creator}), which measure differently.`]),
    ],
    notes: [
      'One recording of each: differences in time may be noise. pen_experiment repeats a load and gives an interval.',
    ],
    sections: changes.rows.length > 0 ? [changes] : [],
  };
}
