import type { AccessibilityScan } from '../../analysis/audits/accessibility.ts';
import type { Vitals } from '../../model/audits/vitals.ts';
import type { SheetCoverage } from '../../model/coverage/css-rules.ts';

/** Vitals, accessibility and CSS coverage. */
export interface AuditCollectors {
  /**
   * The current document's vitals so far. The first read of a document starts watching it and takes in what
   * the browser has buffered; later reads are cheap enough to poll.
   */
  readVitals(): Vitals;
  /** Watches this document, and until the call ends every new one from its start. Call it before any input. */
  watchVitals(): void;
  /** Runs axe on the page, or on what a selector or ref matches. */
  checkAccessibility(request: { selector?: string }): AccessibilityScan;
  startCssCoverage(): void;
  /** `untracked` counts sheets without a text of their own, `frames` those in another process. */
  stopCssCoverage(): { pageUrl: string; sheets: SheetCoverage[]; untracked: number; frames: number };
  /** Lifts what pen_emulate set until the call ends, for a tool that brings its own device and throttling. */
  suspendEmulation(): void;
}
