import { groupBy } from '../../base/collections.ts';
import { bytes, count, duration, plural } from '../../base/units.ts';
import { endedAt, isFailure, type NetworkRequest, tenths } from './request.ts';

export interface Totals {
  requests: number;
  failed: number;
  pending: number;
  cached: number;
  transferBytes: number;
  /** Requests that came back without a size, so that `transferBytes` is a lower bound. */
  unsized: number;
  /** Requests that came back without a duration, so that `spanMs` is a lower bound. */
  untimed: number;
  /** When the first request started, since the epoch. */
  startedAt: number;
  /** From the first start to the last end. */
  spanMs: number;
}

export function totalsOf(requests: NetworkRequest[]): Totals {
  const totals = {
    requests: requests.length,
    failed: 0,
    pending: 0,
    cached: 0,
    transferBytes: 0,
    unsized: 0,
    untimed: 0,
  };
  const startedAt = requests.reduce(
    (first, request) => Math.min(first, request.startedAt),
    requests[0]?.startedAt ?? 0,
  );
  let spanMs = 0;
  for (const request of requests) {
    if (isFailure(request)) totals.failed++;
    else if (request.state === 'pending') totals.pending++;
    if (request.cache) totals.cached++;
    if (request.transferBytes === undefined && request.state === 'finished') totals.unsized++;
    if (request.durationMs === undefined && request.state === 'finished') totals.untimed++;
    totals.transferBytes += request.transferBytes ?? 0;
    spanMs = Math.max(spanMs, endedAt(request) - startedAt);
  }
  return { ...totals, startedAt, spanMs: tenths(spanMs) };
}

export function metricsOf(totals: Totals): Record<string, number> {
  const noSizes = totals.unsized > 0 && totals.unsized === totals.requests;
  return {
    requests: totals.requests,
    failedRequests: totals.failed,
    ...(noSizes ? {} : { transferBytes: totals.transferBytes }),
  };
}

function sizeOf({ requests, unsized, transferBytes }: Totals): string {
  if (unsized === 0) return bytes(transferBytes);
  return unsized === requests || transferBytes === 0 ? 'unknown size' : `at least ${bytes(transferBytes)}`;
}

/** `31 requests, 1.2 MB transferred in 840ms; 2 failed, 1 pending`. */
export function describeTotals(totals: Totals): string {
  const span =
    totals.untimed === totals.requests
      ? ''
      : ` in ${totals.untimed > 0 ? 'at least ' : ''}${duration(totals.spanMs)}`;
  const counts = Object.entries({
    failed: totals.failed,
    pending: totals.pending,
    'from a cache': totals.cached,
    'of unknown size': totals.unsized,
  }).flatMap(([label, value]) => (value > 0 ? [`${count(value)} ${label}`] : []));
  const head = `${plural(totals.requests, 'request')}, ${sizeOf(totals)} transferred${span}`;
  return `${head}; ${totals.failed === 0 ? ['none failed', ...counts].join(', ') : counts.join(', ')}.`;
}

/** Heaviest first. */
export function totalsByType(requests: NetworkRequest[]): [type: string, totals: Totals][] {
  return [...groupBy(requests, (request) => request.resourceType)]
    .map(([type, group]): [string, Totals] => [type, totalsOf(group)])
    .sort(([, a], [, b]) => b.transferBytes - a.transferBytes);
}

export function describeTypes(requests: NetworkRequest[]): string {
  const types = totalsByType(requests).map(
    ([type, totals]) => `${type} ${count(totals.requests)} (${sizeOf(totals)})`,
  );
  return `By type: ${types.join(', ')}.`;
}
