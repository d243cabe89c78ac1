import { plural } from '../../../base/units.ts';
import type { TraceSummary } from '../../../model/trace/summary.ts';
import { sum, type TraceRule, table } from './rule.ts';

const LEAST_BYTES = 20_000;

const largestFirst = ({ shortCached }: TraceSummary): TraceSummary['shortCached'] =>
  shortCached.toSorted((a, b) => b.transferBytes - a.transferBytes);

export const caching: TraceRule = {
  name: 'caching',
  alias: 'Cache',
  find(summary) {
    const files = largestFirst(summary);
    const costBytes = sum(files, (file) => file.transferBytes);
    if (costBytes < LEAST_BYTES) return [];
    return [
      {
        // It costs a first visit nothing, and a development server does it on purpose.
        severity: 'info',
        title: `${plural(files.length, 'static file')} with a short cache lifetime or none`,
        costBytes,
        url: files[0].url,
        fix: 'Put a hash in the name and send Cache-Control: max-age=31536000, immutable.',
      },
    ];
  },
  details: (summary) => [
    table(
      'Short cache lifetimes',
      { url: ['URL', 'url'], ttlSeconds: ['Seconds', 'count'], transferBytes: ['Size', 'bytes'] },
      largestFirst(summary).map((file) => ({ ...file })),
    ),
  ],
};
