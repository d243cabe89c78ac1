import type { Census, HeapUsage } from '../../model/census/counts.ts';
import type { LeakCollectors } from './leak.ts';

/** What `chrome.debugger` can tell of the heap. Each of these collects garbage first. */
export interface CensusCollectors extends LeakCollectors {
  takeCensus(): Census;
  collectGarbage(): { before: HeapUsage; after: HeapUsage };
}
