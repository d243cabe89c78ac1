import { append } from '../../../model/trace/slices.ts';
import type { TraceSummary } from '../../../model/trace/summary.ts';
import { sum, type TraceRule, table } from './rule.ts';

/** Only the page's author knows what its timings should be, so this has no findings. */
export const userTimings: TraceRule = {
  name: 'user-timings',
  find: () => [],
  details(summary) {
    const byName = new Map<string, TraceSummary['userTimings']>();
    for (const timing of summary.userTimings) append(byName, timing.name, timing);
    const rows = [...byName].map(([name, timings]) => ({
      name,
      firstMs: timings[0].startMs,
      count: timings.length,
      totalMs: timings.some(({ durationMs }) => durationMs !== undefined)
        ? sum(timings, ({ durationMs = 0 }) => durationMs)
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
