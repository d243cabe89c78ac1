import { PenError } from '../../../shared/base/pen-error.ts';
import { count, plural } from '../../../shared/base/units.ts';
import type { Budget } from '../../../shared/report/budget/budget.ts';
import { characterBoundary } from '../../../shared/report/budget/shorten.ts';
import type { Report } from '../../../shared/report/report.ts';
import { hint, type LineRange, largestFitting, resolveRange, view } from './view.ts';

export interface RangeRequest extends LineRange {
  id: string;
  /** Where to begin inside the first line. From 1, or from -1 at its end. */
  column?: number;
}

/** Part of one line that is too long for a reply. */
function showWindow(
  lines: string[],
  first: number,
  last: number,
  request: RangeRequest,
  budget: Budget,
): Report {
  const { id, end, column = 1 } = request;
  const line = lines[first - 1];
  if (column > Math.max(1, line.length))
    throw new PenError(
      `Line ${count(first)} has no column ${count(column)}.`,
      `It has ${plural(line.length, 'character')}.`,
      'Give a smaller column, or a negative one to count from the end.',
    );
  const from = characterBoundary(line, Math.max(0, column < 0 ? line.length + column : column - 1));
  const build = (chars: number): Report => {
    // At least two units, which is a whole character.
    const to = characterBoundary(line, Math.min(line.length, from + chars + 1));
    const title = `${id}: line ${count(first)} of ${count(lines.length)}, characters ${count(from + 1)}–${count(to)} of ${count(line.length)}`;
    const hints = [
      ...(to < line.length ? [hint('More of it', { id, start: first, end, column: to + 1 })] : []),
      ...(first < last ? [hint('Next line', { id, start: first + 1, end })] : []),
    ];
    return view(title, hints, line.slice(from, to));
  };
  return largestFitting(Math.max(1, Math.min(line.length - from, budget.bytes)), budget, build) ?? build(1);
}

/** As many whole lines as fit, exactly as stored, and the call that continues from there. */
export function showRange(text: string, request: RangeRequest, budget: Budget): Report {
  const { id, end, column } = request;
  const lines = text.split('\n');
  const { first, last } = resolveRange(request, lines.length);
  const build = (amount: number): Report => {
    const to = first + amount - 1;
    const title = `${id}: lines ${count(first)}–${count(to)} of ${count(lines.length)}`;
    return view(
      title,
      to < last ? [hint('More', { id, start: to + 1, end })] : [],
      lines.slice(first - 1, to).join('\n'),
    );
  };
  let candidates = 0;
  for (let chars = 0; first + candidates <= last && candidates < budget.lines; candidates++) {
    chars += lines[first - 1 + candidates].length + 1;
    if (chars > budget.bytes) break;
  }
  const whole =
    column === undefined && candidates > 0 ? largestFitting(candidates, budget, build) : undefined;
  return whole ?? showWindow(lines, first, last, request, budget);
}
