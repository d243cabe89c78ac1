import type { TraceRequest, TraceSummary } from '../../../model/trace/summary.ts';
import { WARNING } from '../../diagnose/thresholds.ts';
import type { Insight } from './insight.ts';
import { requestTable, slowestFirst, tookMs } from './request-table.ts';

const blocking = ({ requests }: TraceSummary): TraceRequest[] =>
  requests.filter((request) => request.renderBlocking);

export const renderBlocking: Insight = {
  name: 'render-blocking',
  alias: 'RenderBlocking',
  applies: (summary) => blocking(summary).some((request) => tookMs(request) >= WARNING.delayMs),
  details: (summary) => [requestTable('Render-blocking requests', slowestFirst(blocking(summary)))],
};
