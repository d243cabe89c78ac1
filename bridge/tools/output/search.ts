import { PenError } from '../../../shared/base/pen-error.ts';
import { count, plural } from '../../../shared/base/units.ts';
import { characterBoundary, shorten } from '../../../shared/report/budget/shorten.ts';
import type { Report } from '../../../shared/report/report.ts';
import type { BridgeContext } from '../../pipeline/context.ts';
import type { Span } from '../../workers/query/matches.ts';
import { hint, type LineRange, largestFitting, resolveRange, view } from './view.ts';

export interface SearchRequest extends LineRange {
  id: string;
  search: string;
  context?: number;
  occurrence?: number;
}

/** A match as a line (from 0) and offsets in it. */
interface Hit extends Span {
  line: number;
}

const MAX_SHOWN = 2000;
const CONTEXT_LINE_CHARS = 200;
const AROUND_MATCH_CHARS = 120;
const AROUND_ONE_MATCH_CHARS = 400;

function locate(spans: Span[], lines: string[], firstLine: number): Hit[] {
  let line = firstLine;
  let lineStart = 0;
  return spans.map(({ start, end }) => {
    while (start > lineStart + lines[line].length) lineStart += lines[line++].length + 1;
    return { line, start: start - lineStart, end: Math.min(end - lineStart, lines[line].length) };
  });
}

/** `12: text`, or for a long line `12:5031: …text…` around each match, with the column of its first character. */
function matchLines(text: string, hits: Hit[], aroundChars: number): string[] {
  const number = hits[0].line + 1;
  if (text.length <= aroundChars * 3) return [`${number}: ${text}`];
  const windows: string[] = [];
  let to = 0;
  for (const { start, end } of hits) {
    if (windows.length > 0 && end <= to) continue;
    const from = characterBoundary(text, Math.max(0, start - aroundChars));
    to = characterBoundary(text, Math.min(text.length, Math.min(end, start + aroundChars * 2) + aroundChars));
    windows.push(
      `${number}:${from + 1}: ${from > 0 ? '…' : ''}${text.slice(from, to)}${to < text.length ? '…' : ''}`,
    );
  }
  return windows;
}

/** In the manner of grep: `12-` before a line of context, and `--` between groups. */
function excerpt(lines: string[], hits: Hit[], contextLines: number, aroundChars: number): string {
  const byLine = new Map<number, Hit[]>();
  for (const hit of hits) {
    if (!byLine.has(hit.line)) byLine.set(hit.line, []);
    byLine.get(hit.line)?.push(hit);
  }
  const shown: string[] = [];
  let next = 0;
  for (const line of byLine.keys()) {
    const from = Math.max(next, line - contextLines);
    if (contextLines > 0 && shown.length > 0 && from > next) shown.push('--');
    next = Math.min(lines.length, line + contextLines + 1);
    for (let i = from; i < next; i++) {
      const here = byLine.get(i);
      shown.push(
        ...(here
          ? matchLines(lines[i], here, aroundChars)
          : [`${i + 1}- ${shorten(lines[i], CONTEXT_LINE_CHARS)}`]),
      );
    }
  }
  return shown.join('\n');
}

export async function showMatches(
  text: string,
  request: SearchRequest,
  { queries, signal, budget }: Pick<BridgeContext, 'queries' | 'signal' | 'budget'>,
): Promise<Report> {
  const { id, search, occurrence, context = occurrence ? 2 : 0 } = request;
  const lines = text.split('\n');
  const { first, last } = resolveRange(request, lines.length);
  const everywhere = last - first + 1 === lines.length;
  const searched = everywhere ? text : lines.slice(first - 1, last).join('\n');
  const wanted = occurrence ? { skip: occurrence - 1, take: 1 } : { skip: 0, take: MAX_SHOWN };
  const { total, spans } = await queries.search({ text: searched, pattern: search, ...wanted }, signal);
  const found = `${plural(total, 'match', 'matches')} in ${everywhere ? plural(lines.length, 'line') : `lines ${count(first)}–${count(last)}`}`;
  if (total === 0) return view(`${id}: ${found}`, []);
  if (spans.length === 0)
    throw new PenError(
      `There is no occurrence ${count(occurrence ?? 0)}.`,
      `The search has ${found}.`,
      `Give an occurrence from 1 to ${count(total)}.`,
    );

  const hits = locate(spans, lines, first - 1);
  const build = (amount: number, contextLines: number, aroundChars: number): Report => {
    const shown = excerpt(lines, hits.slice(0, amount), contextLines, aroundChars);
    if (occurrence) return view(`${id}: match ${count(occurrence)} of ${found}`, [], shown);
    if (amount === total) return view(`${id}: ${found}`, [], shown);
    const { line } = hits[amount - 1];
    const onward = hits[amount]?.line > line ? { start: line + 2 } : { occurrence: amount + 1 };
    return view(
      `${id}: first ${count(amount)} of ${found}`,
      [hint('More', { ...request, ...onward })],
      shown,
    );
  };
  const around = hits.length === 1 ? AROUND_ONE_MATCH_CHARS : AROUND_MATCH_CHARS;
  return (
    largestFitting(hits.length, budget, (amount) => build(amount, context, around)) ??
    // The context gives way before the match does.
    largestFitting(context + 1, budget, (amount) => build(1, amount - 1, AROUND_MATCH_CHARS)) ??
    build(1, 0, AROUND_MATCH_CHARS / 4)
  );
}
