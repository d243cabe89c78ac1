import { duration, plural } from '../../../base/units.ts';
import type { TraceRequest, TraceSummary } from '../../../model/trace/summary.ts';
import { shortUrl } from '../../../report/location.ts';
import { requestTable, slowestFirst, tookMs } from './request-table.ts';
import { severityOf, type TraceRule } from './rule.ts';

const LEAST_MS = 50;

const blocking = ({ requests }: TraceSummary): TraceRequest[] =>
  requests.filter((request) => request.renderBlocking);

/** Requests run side by side, so their times are not added: this is how long at least one was in flight. */
function coveredMs(byStart: TraceRequest[]): number {
  let untilMs = Number.NEGATIVE_INFINITY;
  let total = 0;
  for (const { startMs, endMs = startMs } of byStart) {
    total += Math.max(0, endMs - Math.max(startMs, untilMs));
    untilMs = Math.max(untilMs, endMs);
  }
  return total;
}

export const renderBlocking: TraceRule = {
  name: 'render-blocking',
  alias: 'RenderBlocking',
  find(summary) {
    const costMs = coveredMs(blocking(summary));
    if (costMs < LEAST_MS) return [];
    const all = slowestFirst(blocking(summary));
    const listed = all
      .slice(0, 3)
      .map((request) => `${shortUrl(request.url, summary.pageUrl)} ${duration(tookMs(request))}`);
    return [
      {
        severity: severityOf(costMs, 100, 500),
        title:
          all.length > 1
            ? `${plural(all.length, 'render-blocking request')} held up the first paint`
            : 'A render-blocking request held up the first paint',
        costMs,
        url: all[0].url,
        evidence: all.length > 1 ? [`Slowest: ${listed.join(', ')}`] : [],
        fix:
          all[0].resourceType === 'Script'
            ? 'Add defer or async to the script.'
            : 'Inline the rules that the first screen needs, and load the rest later.',
      },
    ];
  },
  details: (summary) => [requestTable('Render-blocking requests', slowestFirst(blocking(summary)))],
};
