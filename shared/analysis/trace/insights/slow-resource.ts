import type { Insight } from './insight.ts';
import { requestTable, slowestFirst } from './request-table.ts';

export const slowResource: Insight = {
  name: 'slow-resource',
  rules: [
    'slow-request',
    'stalled-request',
    'duplicate-fetches',
    'failed-requests',
    'large-script',
    'unused-script',
  ],
  details: ({ requests }) => [requestTable('Slowest requests', slowestFirst(requests))],
};
