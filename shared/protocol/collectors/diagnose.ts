import type { Observations, Placeholder, ScreenFrame } from '../../model/diagnose/observations.ts';

/** Page facts for workflows. */
export interface DiagnoseCollectors {
  /** Until the call ends, watches this document from now and each new one from its start. */
  observePage(): void;
  /**
   * How much longer the page is expected to be busy: until its last timer that is due within `withinMs`, or
   * until `quietMs` after it last painted, shifted or ran a long task. Zero when it is at rest.
   */
  busyForMs(request: { withinMs: number; quietMs: number }): number;
  findPlaceholder(): Placeholder | undefined;
  /** Puts CLOCK_MARK in a running trace, and gives its time on the page's clock. */
  markClock(): number;
  readObservations(): Observations;
  /** In each new document, takes a picture of the viewport after each paint that counts and each layout shift. */
  startFilmstrip(): void;
  /** Takes a last one, and gives them in order. */
  stopFilmstrip(): ScreenFrame[];
}
