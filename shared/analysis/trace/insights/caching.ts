import type { TraceSummary } from '../../../model/trace/summary.ts';
import { type Insight, table } from './insight.ts';

const largestFirst = ({ shortCached }: TraceSummary): TraceSummary['shortCached'] =>
  shortCached.toSorted((a, b) => b.transferBytes - a.transferBytes);

export const caching: Insight = {
  name: 'caching',
  alias: 'Cache',
  details: (summary) => [
    table(
      'Short cache lifetimes',
      { url: ['URL', 'url'], ttlSeconds: ['Seconds', 'count'], transferBytes: ['Size', 'bytes'] },
      largestFirst(summary).map((file) => ({ ...file })),
    ),
  ],
};
