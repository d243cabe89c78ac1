/** Console capture. */
export type ConsoleCollectors = Record<never, never>;
