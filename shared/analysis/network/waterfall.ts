import { groupBy } from '../../base/collections.ts';
import { bytes, clip, count, duration, plural } from '../../base/units.ts';
import { findDuplicates } from '../../model/network/duplicates.ts';
import {
  blocksRendering,
  isFailure,
  type NetworkRequest,
  statusLabel,
  tenths,
} from '../../model/network/request.ts';
import { type Selection, type SortKey, selectRequests, sortRequests } from '../../model/network/select.ts';
import { describeTotals, describeTypes, metricsOf, totalsOf } from '../../model/network/totals.ts';
import type { WaterfallChart } from '../../report/charts.ts';
import { shortUrl } from '../../report/location.ts';
import type { Report, Row, TableSection } from '../../report/report.ts';

export interface WaterfallView extends Selection {
  sortBy: SortKey;
  limit: number;
  charts: boolean;
  pageUrl?: string;
  /** The requests of each page load, when there are several: a repeat in another load is no duplicate. */
  loads?: NetworkRequest[][];
}

/** How many of the slowest, and of the largest, keep their rows in a list by time that is cut. */
const OUTLIERS = 5;

export function waterfallChart(requests: NetworkRequest[], zeroAt: number): WaterfallChart {
  const rows = sortRequests(requests, 'time').map((request) => ({
    id: request.id,
    url: request.url,
    method: request.method,
    operation: request.operation,
    resourceType: request.resourceType,
    status: statusLabel(request),
    failed: isFailure(request),
    renderBlocking: blocksRendering(request),
    transferBytes: request.transferBytes,
    startMs: tenths(request.startedAt - zeroAt),
    durationMs: request.durationMs,
    phases: request.phases ?? {},
  }));
  return { type: 'waterfall', title: 'Requests', rows };
}

function remarks(request: NetworkRequest): string | undefined {
  const cache =
    request.cache === 'memory' || request.cache === 'disk' ? `${request.cache} cache` : request.cache;
  const method = request.method !== 'GET' && request.method;
  return (
    [method, request.operation, blocksRendering(request) && 'blocking', cache, request.context]
      .filter(Boolean)
      .join(', ') || undefined
  );
}

function toRow(request: NetworkRequest, zeroAt: number): Row {
  return {
    id: request.id,
    status: statusLabel(request),
    type: request.resourceType,
    transferBytes: request.transferBytes,
    startMs: tenths(request.startedAt - zeroAt),
    durationMs: request.durationMs,
    url: request.url,
    note: remarks(request),
  };
}

/**
 * Which rows survive a cut: failures, then in a list by time whatever stands out, then the list's own order.
 * Sorted by size or duration, the head of the list is the answer, so it comes before all else.
 */
function rankRows(sorted: NetworkRequest[], sortBy: SortKey): number[] {
  const top = (key: SortKey): NetworkRequest[] => sortRequests(sorted, key).slice(0, OUTLIERS);
  const outliers = new Set(sortBy === 'time' ? [...top('duration'), ...top('size')] : top(sortBy));
  const tier = (request: NetworkRequest): number => {
    if (outliers.has(request) && sortBy !== 'time') return 3;
    if (isFailure(request)) return 2;
    const notable = outliers.has(request) || request.state === 'pending' || blocksRendering(request);
    return sortBy === 'time' && notable ? 1 : 0;
  };
  return sorted.map((request, index) => tier(request) * sorted.length - index);
}

function requestTable(sorted: NetworkRequest[], zeroAt: number, view: WaterfallView): TableSection {
  const rows = sorted.map((request) => toRow(request, zeroAt));
  return {
    type: 'table',
    title: `Requests by ${view.sortBy}`,
    columns: [
      { key: 'id', label: 'ID' },
      { key: 'status', label: 'Status' },
      { key: 'type', label: 'Type' },
      { key: 'transferBytes', label: 'Size', unit: 'bytes' },
      { key: 'startMs', label: 'Start', unit: 'ms' },
      { key: 'durationMs', label: 'Took', unit: 'ms' },
      { key: 'url', label: 'URL', unit: 'url', maxChars: 90 },
      ...(rows.some((row) => row.note) ? [{ key: 'note', label: 'Note' }] : []),
    ],
    rows,
    ranks: rankRows(sorted, view.sortBy),
    limit: view.limit,
  };
}

function highlights(requests: NetworkRequest[], { pageUrl, loads = [requests] }: WaterfallView): string[] {
  const name = (request: NetworkRequest): string =>
    clip(shortUrl(request.url, pageUrl), 70) + (request.operation ? ` (${request.operation})` : '');
  const lines: string[] = [];
  const failures = [...groupBy(requests.filter(isFailure), statusLabel)].map(
    ([label, group]) =>
      `${label}${group.length > 1 ? ` ×${count(group.length)}, first` : ''} ${name(group[0])}`,
  );
  if (failures.length > 0) lines.push(`Failed: ${failures.slice(0, 5).join('; ')}`);
  const shown = new Set(requests);
  const duplicates = loads.flatMap((load) => findDuplicates(load.filter((request) => shown.has(request))));
  if (duplicates.length > 0) {
    const wasted = bytes(duplicates.reduce((sum, group) => sum + group.wastedBytes, 0));
    const worst = duplicates
      .slice(0, 3)
      .map((group) => `${name(group.requests[0])} ×${count(group.requests.length)}`);
    lines.push(`Duplicates (${plural(duplicates.length, 'URL')}, ${wasted} in repeats): ${worst.join(', ')}`);
  }
  const [slowest] = sortRequests(requests, 'duration');
  if (requests.length > 1 && slowest.durationMs) {
    const wait = slowest.phases?.wait ? ` (${duration(slowest.phases.wait)} waiting for the server)` : '';
    lines.push(`Slowest: ${slowest.id} ${name(slowest)}, ${duration(slowest.durationMs)}${wait}`);
  }
  return lines;
}

/** The part of a report that a live tab and a HAR file have in common. */
export function describeRequests(
  all: NetworkRequest[],
  view: WaterfallView,
): Required<Pick<Report, 'metrics' | 'summary'>> & Pick<Report, 'sections' | 'charts'> {
  const totals = totalsOf(all);
  const metrics = metricsOf(totals);
  if (all.length === 0) return { metrics, summary: ['No requests.'] };
  const selected = selectRequests(all, view);
  const summary = [describeTotals(totals)];
  if (selected.length === 0)
    return { metrics, summary: [...summary, describeTypes(all), 'None matches the filters.'] };
  summary.push(
    selected.length < all.length
      ? `Matching the filters: ${describeTotals(totalsOf(selected))}`
      : describeTypes(all),
    ...highlights(selected, view),
  );
  return {
    metrics,
    summary,
    sections: [requestTable(sortRequests(selected, view.sortBy), totals.startedAt, view)],
    charts: view.charts ? [waterfallChart(selected, totals.startedAt)] : undefined,
  };
}
