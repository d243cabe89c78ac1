import type { TraceRequest, TraceSummary } from '../../../model/trace/summary.ts';
import type { Insight } from './insight.ts';
import { requestTable, slowestFirst } from './request-table.ts';

const blocking = ({ requests }: TraceSummary): TraceRequest[] =>
  requests.filter((request) => request.renderBlocking);

export const renderBlocking: Insight = {
  name: 'render-blocking',
  alias: 'RenderBlocking',
  details: (summary) => [requestTable('Render-blocking requests', slowestFirst(blocking(summary)))],
};
