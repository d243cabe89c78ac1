import { z } from 'zod';
import { caveatsOf } from '../../analysis/network/caveats.ts';
import { describeRequests, type WaterfallView } from '../../analysis/network/waterfall.ts';
import { PenError } from '../../base/pen-error.ts';
import { isFailure } from '../../model/network/request.ts';
import type { RequestList } from '../../model/network/request-list.ts';
import { SORT_KEYS, STATUS_FILTER, selectRequests, sortRequests } from '../../model/network/select.ts';
import type { Report } from '../../report/report.ts';
import { sameReportOr } from '../same-report.ts';
import { defineTool } from '../tool.ts';
import { openSource } from './source.ts';

function toReport(list: RequestList, view: WaterfallView, file?: string): Report {
  const selected = selectRequests(list.requests, view);
  const worst = selected.find(isFailure) ?? sortRequests(selected, 'duration').at(0);
  return {
    kind: 'network',
    title: 'Network',
    pageUrl: view.pageUrl,
    ...describeRequests(list.requests, view),
    ...caveatsOf(list),
    next: worst && [{ tool: 'pen_network_request', args: { requestID: worst.id, ...(file && { file }) } }],
  };
}

export const networkWaterfall = defineTool({
  name: 'pen_network_waterfall',
  title: 'Network waterfall',
  description: "This load's requests: totals, failures, duplicates, timing, request IDs.",
  details:
    'Covers workers, cross-origin frames, redirects, WebSockets and requests still pending. When rows are left out, failures stay first, then the slowest, largest, pending and render-blocking requests.',
  schema: z.strictObject({
    sortBy: z.enum(SORT_KEYS).default('time'),
    filter: z.string().optional().describe('MIME type'),
    statusFilter: z.string().optional().describe('4xx, 5xx, error, pending or a code'),
    urlFilter: z.string().optional(),
    limit: z.number().int().min(1).max(10_000).default(50),
    file: z.string().optional().describe('HAR'),
  }),
  annotations: { readOnlyHint: true },
  lines: 120,
  openEnded: true,
  async run({ file, ...view }, context) {
    if (view.statusFilter && !STATUS_FILTER.test(view.statusFilter)) {
      throw new PenError(
        `"${view.statusFilter}" is not a status filter.`,
        'statusFilter takes one class of status, one code, error or pending.',
        'Use, for example, 4xx, 5xx, 404 or error.',
      );
    }
    const source = await openSource(context, file);
    const list = await source.list();
    const shown = {
      ...view,
      pageUrl: await source.pageUrl(),
      loads: source.loads,
      charts: context.settings.charts,
    };
    const build = (): Report => toReport(list, shown, file);
    return list.edition ? sameReportOr(context.state, 'network', [list.edition, shown], build) : build();
  },
});
