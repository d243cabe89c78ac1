import type { TraceRequest } from '../../../model/trace/summary.ts';
import type { TableSection } from '../../../report/report.ts';
import { table } from './insight.ts';

export const tookMs = ({ startMs, endMs = startMs }: TraceRequest): number => endMs - startMs;

export const slowestFirst = (requests: TraceRequest[]): TraceRequest[] =>
  requests.toSorted((a, b) => tookMs(b) - tookMs(a));

export function statusOf({ status, failed, endMs }: TraceRequest): string {
  if (failed && status < 400) return 'failed';
  return endMs === undefined ? 'pending' : String(status);
}

export function requestTable(title: string, requests: TraceRequest[]): TableSection {
  return table(
    title,
    {
      url: ['URL', 'url'],
      status: ['Status'],
      startMs: ['At', 'ms'],
      durationMs: ['Took', 'ms'],
      waitMs: ['Server', 'ms'],
      size: ['Size', 'bytes'],
    },
    requests.map((request) => ({
      url: request.url,
      status: statusOf(request),
      startMs: request.startMs,
      durationMs: request.endMs === undefined ? undefined : tookMs(request),
      waitMs: request.waitMs || undefined,
      size: request.fromCache ? 'cached' : request.transferBytes,
    })),
  );
}
