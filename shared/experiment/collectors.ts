import type { Arm } from './schedule.ts';

/** What the variant does differently. Each `url` and list item is a URL pattern. */
export interface Changes {
  block: string[];
  defer: string[];
  css?: string;
  override: { url: string; base64: string }[];
}

export type ChangeKind = 'block' | 'defer' | 'override';

/** What one pattern has caught so far, in either arm. */
export interface PatternMatch {
  kind: ChangeKind;
  pattern: string;
  urls: string[];
  /** Those of `urls` that the variant leaves as they are, and why. */
  untouched: { url: string; why: string }[];
}

export interface PageFacts {
  viewport: string;
  textLength: number;
}

/** Changes tried on a page. */
export interface ExperimentCollectors {
  /**
   * Starts intercepting, alike for both arms. When the call ends, all of it is undone and the tab goes back
   * to its page; a blank tab is left on `url`.
   */
  beginExperiment(request: { url: string; changes: Changes }): void;
  /** Empties the tab, and sets the arm of its next load. A deferred request waits at most `holdMs` for a paint. */
  prepareLoad(request: { arm: Arm; holdMs: number }): void;
  experimentMatches(): PatternMatch[];
  pageFacts(): PageFacts;
  /** How long a fixed computation takes in the page now, in ms. */
  timeCpu(): number;
  /** How many rules the browser finds in a stylesheet. */
  countCssRules(request: { css: string }): number;
}
