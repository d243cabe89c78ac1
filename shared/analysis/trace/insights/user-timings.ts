import { sumOf } from '../../../base/collections.ts';
import { append } from '../../../model/trace/slices.ts';
import type { TraceSummary } from '../../../model/trace/summary.ts';
import { type Insight, table } from './insight.ts';

/** Only the page's author knows what its timings should be, so this has no findings. */
export const userTimings: Insight = {
  name: 'user-timings',
  details(summary) {
    const byName = new Map<string, TraceSummary['userTimings']>();
    for (const timing of summary.userTimings) append(byName, timing.name, timing);
    const rows = [...byName].map(([name, timings]) => ({
      name,
      firstMs: timings[0].startMs,
      count: timings.length,
      totalMs: timings.some(({ durationMs }) => durationMs !== undefined)
        ? sumOf(timings, ({ durationMs = 0 }) => durationMs)
        : undefined,
    }));
    rows.sort((a, b) => (b.totalMs ?? -1) - (a.totalMs ?? -1));
    return [
      table(
        'User timings',
        { name: ['Name'], firstMs: ['First at', 'ms'], count: ['Times', 'count'], totalMs: ['Total', 'ms'] },
        rows,
      ),
    ];
  },
};
