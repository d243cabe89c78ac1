/** Trace recording. */
export type TraceCollectors = Record<never, never>;
