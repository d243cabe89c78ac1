import type { Size } from './size.ts';

/** The most that a reply may take up. */
export type Budget = Size;

/** One large client moves anything over 8 KB out of the conversation and into a file. */
export const DEFAULT_BUDGET: Budget = { lines: 100, bytes: 8000, tokens: 4000 };

export const MAX_BUDGET: Budget = { lines: 10_000, bytes: 48_000, tokens: 20_000 };

/** Just enough for the notice that says what was left out. */
export const MIN_BUDGET: Budget = { lines: 1, bytes: 256, tokens: 128 };

export const UNLIMITED: Budget = { lines: Infinity, bytes: Infinity, tokens: Infinity };

/** Asking for this many lines or more lifts the other limits all the way. */
const LINES_FOR_MAX = 100;

/** The budget of a caller who asked for `lines`: bytes and tokens rise with them. */
export function budgetForLines(lines: number, usual: Budget): Budget {
  const share = Math.min(1, lines / LINES_FOR_MAX);
  return {
    lines,
    bytes: Math.max(usual.bytes, Math.floor(MAX_BUDGET.bytes * share)),
    tokens: Math.max(usual.tokens, Math.floor(MAX_BUDGET.tokens * share)),
  };
}

/** The room for a reply's lines. The last one has no line break to pay for. */
export function roomOf(budget: Budget): Size {
  return { ...budget, bytes: budget.bytes + 1 };
}
