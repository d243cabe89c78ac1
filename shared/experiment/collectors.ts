/** Changes tried on a page. */
export type ExperimentCollectors = Record<never, never>;
