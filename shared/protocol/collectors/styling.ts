import type { PaintEffect, RuleQuery, ServedRule, Styling } from '../../model/styling/styling.ts';

/** What sets off a page's style, layout and paint work. */
export interface StylingCollectors {
  /** Until the call ends, watches this document from now and each new one from its start. */
  watchStyling(): void;
  /** Missing if the document was not watched. */
  readStyling(): Styling | undefined;
  findPaintEffects(): PaintEffect[];
  /** In the order asked; null where no rule was found. */
  findCssRules(request: { queries: RuleQuery[] }): (ServedRule | null)[];
  /** Starts counting this document's dropped frames. */
  countFrames(): void;
  /** Ends the count once the page is smooth again, or after a while. Missing if the document has changed. */
  droppedFrames(): number | undefined;
  /** Until the call ends, `scroll` and `hover` steps send a stream of events, as a hand does, in place of one. */
  glideInput(): void;
}
