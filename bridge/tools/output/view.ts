import { PenError } from '../../../shared/base/pen-error.ts';
import { count, plural } from '../../../shared/base/units.ts';
import type { Budget } from '../../../shared/report/budget/budget.ts';
import { largestAccepted } from '../../../shared/report/budget/shorten.ts';
import { formatNextStep } from '../../../shared/report/format/cell.ts';
import { Layout } from '../../../shared/report/format/render.ts';
import type { Report } from '../../../shared/report/report.ts';

export interface LineRange {
  start?: number;
  end?: number;
}

/** The reports of pen_output, which spend as few lines as they can around the stored text. */
export function view(title: string, hints: string[], text?: string): Report {
  return {
    kind: 'output',
    title,
    metrics: {},
    summary: hints,
    sections: text === undefined ? [] : [{ type: 'text', text }],
  };
}

export function hint(text: string, args: Record<string, unknown>): string {
  return formatNextStep({ text, tool: 'pen_output', args });
}

/** Builds the report with the largest `amount`, from 1 to `max`, that fits the budget uncut. */
export function largestFitting(
  max: number,
  budget: Budget,
  build: (amount: number) => Report,
): Report | undefined {
  const fitsWith = (amount: number): boolean => new Layout(build(amount)).fitsWhole(budget);
  // With everything in it a report needs no hint at more, so it may fit where a smaller one does not.
  if (fitsWith(max)) return build(max);
  const more = largestAccepted(max - 1, (extra) => fitsWith(1 + extra));
  return more === undefined ? undefined : build(1 + more);
}

/** Lines count from 1, or from -1 at the end. An end past the last line means the last. */
export function resolveRange({ start = 1, end }: LineRange, total: number): { first: number; last: number } {
  const place = (line: number): number => (line < 0 ? total + 1 + line : line);
  const first = Math.max(1, place(start));
  const last = Math.min(total, place(end ?? total));
  if (first <= last) return { first, last };
  throw new PenError(
    `There are no lines from ${count(start)} to ${end === undefined ? 'the end' : count(end)}.`,
    first > total ? `The output has ${plural(total, 'line')}.` : 'The end is before the start.',
    `Give start and end from 1 to ${count(total)}, or negative to count from the end.`,
  );
}
