import type { Vitals } from './vitals.ts';

/** Vitals, accessibility and CSS coverage. */
export interface AuditCollectors {
  /**
   * The current document's vitals so far. The first read of a document starts watching it and takes in what
   * the browser has buffered; later reads are cheap enough to poll.
   */
  readVitals(): Vitals;
  /** Watches this document, and until the call ends every new one from its start. Call it before any input. */
  watchVitals(): void;
}
