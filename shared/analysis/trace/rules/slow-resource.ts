import { bytes, duration, plural } from '../../../base/units.ts';
import { requestTable, slowestFirst, statusOf, tookMs } from './request-table.ts';
import type { TraceRule } from './rule.ts';

const SLOW_MS = 1000;

export const slowResource: TraceRule = {
  name: 'slow-resource',
  find({ requests, durationMs }) {
    // The document and blocking requests have rules of their own, and a stream is meant to last.
    const judged = requests.filter(
      (request) =>
        !request.renderBlocking && !['Document', 'EventSource', 'Media'].includes(request.resourceType),
    );
    const [slowest, ...slow] = slowestFirst(judged).filter((request) => tookMs(request) >= SLOW_MS);
    const unanswered = judged.filter(
      ({ status, failed, startMs, endMs }) =>
        !status && !failed && endMs === undefined && durationMs - startMs >= SLOW_MS,
    );
    const failed = requests.filter(({ status, url }) => status >= 400 && !url.endsWith('/favicon.ico'));
    const findings: ReturnType<TraceRule['find']> = [];
    if (slowest)
      findings.push({
        severity: 'warning',
        title:
          slow.length > 0
            ? `${slow.length + 1} requests took over a second; the slowest`
            : 'A request took over a second',
        costMs: tookMs(slowest),
        url: slowest.url,
        evidence: [
          `Server ${duration(slowest.waitMs)}, download ${duration(slowest.downloadMs)} for ${bytes(slowest.transferBytes)}`,
        ],
      });
    if (unanswered.length > 0)
      findings.push({
        // It may be a long poll.
        severity: 'info',
        title: `${plural(unanswered.length, 'request')} had no answer when recording stopped`,
        costMs: durationMs - unanswered[0].startMs,
        url: unanswered[0].url,
        location: unanswered[0].initiator,
      });
    if (failed.length > 0)
      findings.push({
        severity: 'warning',
        title: `${plural(failed.length, 'request')} failed${failed.length > 1 ? ', the first' : ''} with ${statusOf(failed[0])}`,
        url: failed[0].url,
        location: failed[0].initiator,
      });
    return findings;
  },
  details: ({ requests }) => [requestTable('Slowest requests', slowestFirst(requests))],
};
