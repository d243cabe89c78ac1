/** Scripts and their source maps. */
export type SourceCollectors = Record<never, never>;
