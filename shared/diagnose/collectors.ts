import type { Observations } from './observations.ts';

/** Page facts for workflows. */
export interface DiagnoseCollectors {
  /** Until the call ends, watches this document from now and each new one from its start. */
  observePage(): void;
  /** How long until the last timer that is worth waiting for, of those due by `untilMs` on the page's clock. */
  timersLeftMs(request: { untilMs: number }): number;
  readObservations(): Observations;
}
