/** Network capture. */
export type NetworkCollectors = Record<never, never>;
