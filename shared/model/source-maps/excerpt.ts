import { clip } from '../../base/units.ts';
import type { SourceExcerpt } from '../../report/report.ts';
import { Lines } from './lines.ts';

const LINES_BEFORE = 2;
const LINES_AFTER = 3;
const SHOWN_CHARS = 160;
/** A longer line is minified, and its start is not the place. */
const MINIFIED_CHARS = 500;

/**
 * The few lines around one, without the indentation that they share. `firstLine` is the number of the text's
 * first line, which for an inline script is that of its place in the HTML.
 */
export function excerptAt(text: string, line: number, firstLine = 1): SourceExcerpt | undefined {
  const all = new Lines(text);
  const at = line - firstLine;
  const isBlank = (index: number): boolean => /^\s*$|^\/\/# source\w*URL=/.test(all.at(index));
  if (at < 0 || at >= all.count || isBlank(at) || all.at(at).length > MINIFIED_CHARS) return undefined;
  let [from, to] = [Math.max(0, at - LINES_BEFORE), Math.min(all.count - 1, at + LINES_AFTER)];
  while (isBlank(from)) from++;
  while (isBlank(to)) to--;
  const lines = Array.from({ length: to - from + 1 }, (_, index) => all.at(from + index).trimEnd());
  const indent = Math.min(...lines.filter(Boolean).map((one) => one.search(/\S/)));
  return { firstLine: firstLine + from, lines: lines.map((one) => clip(one.slice(indent), SHOWN_CHARS)) };
}
