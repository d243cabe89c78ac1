import type { LoadKind } from '../../analysis/experiment/schedule.ts';
import type { Changes, PageFacts, PatternMatch } from '../../model/experiment/changes.ts';

/** Changes tried on a page. */
export interface ExperimentCollectors {
  /**
   * Starts intercepting, alike for both arms. When the call ends, all of it is undone and the tab goes back
   * to its page; a blank tab is left on `url`.
   */
  beginExperiment(request: { url: string; changes: Changes }): void;
  /** Empties the tab, and sets the arm of its next load. A deferred request waits at most `holdMs` for a paint. */
  prepareLoad(request: { arm: LoadKind; holdMs: number }): void;
  /** Also notes the tags of the current document, whose requests later loads then do not hold back. */
  experimentMatches(): PatternMatch[];
  pageFacts(): PageFacts;
  /** How long a fixed computation takes in the page now, in ms. */
  timeCpu(): number;
  /** How many rules the browser finds in a stylesheet. */
  countCssRules(request: { css: string }): number;
}
