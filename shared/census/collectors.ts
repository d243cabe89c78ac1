/** Heap census. */
export type CensusCollectors = Record<never, never>;
