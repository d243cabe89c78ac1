import { bytes, duration, plural } from '../../base/units.ts';
import {
  blocksRendering,
  endedAt,
  type NetworkRequest,
  statusLabel,
  tenths,
} from '../../model/network/request.ts';
import { totalsOf } from '../../model/network/totals.ts';
import { patternFor } from '../../model/network/url-pattern.ts';
import type { NextStep, Report } from '../../report/report.ts';
import { waterfallChart } from './waterfall.ts';

function fixFor(request: NetworkRequest): string {
  if (request.resourceType === 'script') return 'defer or async';
  const importer = request.initiator?.stack[0]?.url ?? '';
  return /\.css(\?|$)/.test(importer) ? 'replace @import with <link>' : 'inline what the first screen needs';
}

function tryDeferring(request: NetworkRequest, pageUrl: string): NextStep {
  const args = { url: pageUrl, defer: [patternFor(request.url, pageUrl)] };
  return { text: 'Measure what the last one costs', tool: 'pen_experiment', args };
}

/** `requests` are one load's, with initiators. */
export function describeBlocking(requests: NetworkRequest[], pageUrl: string, charts: boolean): Report {
  const zeroAt = totalsOf(requests).startedAt;
  const finishOf = (request: NetworkRequest): number =>
    request.state === 'pending' ? Number.MAX_SAFE_INTEGER : endedAt(request);
  const blocking = requests.filter(blocksRendering).sort((a, b) => finishOf(b) - finishOf(a));
  const report = { kind: 'network-blocking', title: 'Render-blocking resources', pageUrl };
  const totals = totalsOf(blocking);
  const metrics = { blockingRequests: blocking.length, blockingBytes: totals.transferBytes };
  if (blocking.length === 0) {
    return {
      ...report,
      metrics,
      summary: [`Chrome marked none of ${plural(requests.length, 'request')} as render-blocking.`],
    };
  }
  const last = blocking.find((request) => request.blocking === 'head') ?? blocking[0];
  const until =
    last.state === 'pending'
      ? `${last.id} is still loading`
      : `${last.id} finished at ${duration(endedAt(last) - zeroAt)}`;
  const effect = last.blocking === 'head' ? 'Nothing paints before' : 'The parser waits for';
  return {
    ...report,
    metrics,
    summary: [
      `${plural(blocking.length, 'blocking request')} of ${requests.length}, ${bytes(totals.transferBytes)}. ${effect} the last one: ${until}.`,
    ],
    sections: [
      {
        type: 'table',
        columns: [
          { key: 'id', label: 'ID' },
          { key: 'url', label: 'URL', unit: 'url', maxChars: 90 },
          { key: 'status', label: 'Status' },
          { key: 'blocks', label: 'Blocks' },
          { key: 'transferBytes', label: 'Size', unit: 'bytes' },
          { key: 'durationMs', label: 'Took', unit: 'ms' },
          { key: 'endMs', label: 'Done at', unit: 'ms' },
          { key: 'fix', label: 'Fix' },
        ],
        rows: blocking.map((request) => ({
          id: request.id,
          url: request.url,
          status: statusLabel(request),
          blocks: request.blocking === 'head' ? 'first paint' : 'content below it',
          transferBytes: request.transferBytes,
          durationMs: request.durationMs,
          endMs: request.durationMs === undefined ? undefined : tenths(endedAt(request) - zeroAt),
          fix: fixFor(request),
        })),
      },
    ],
    next: [tryDeferring(last, pageUrl)],
    charts: charts ? [waterfallChart(blocking, zeroAt)] : undefined,
  };
}
