import { eventsNamed, type Gathered } from './gather.ts';
import type { TraceSummary } from './summary.ts';
import type { TracedPage } from './traced-page.ts';

export function readSelectors(trace: Gathered, page: TracedPage): TraceSummary['selectors'] {
  const bySelector = new Map<string, TraceSummary['selectors'][number]>();
  for (const { ts, args } of eventsNamed(trace, 'SelectorStats')) {
    if (ts < page.ownFromUs) continue;
    for (const timing of args.selector_stats?.selector_timings ?? []) {
      const { selector } = timing;
      const sum = bySelector.get(selector) ?? { selector, elapsedMs: 0, attempts: 0, matches: 0 };
      sum.elapsedMs += timing['elapsed (us)'] / 1000;
      sum.attempts += timing.match_attempts;
      sum.matches += timing.match_count;
      bySelector.set(selector, sum);
    }
  }
  return [...bySelector.values()].sort((a, b) => b.elapsedMs - a.elapsedMs);
}
