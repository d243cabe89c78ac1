import type { Lines, Position } from './lines.ts';

/** A longer line is minified, and is shown in pieces. */
const MAX_LINE_CHARS = 400;
const PIECE_CHARS = 200;

export interface Listing {
  /** `12  code`, or `1:201  code` for a piece that starts within a line. */
  rows: string[];
  /** Where the listing stopped, unless it reached the end. */
  rest?: Position;
}

/** Pieces end after punctuation where they can, so that a name stays with its value. */
function pieceEnd(text: string, start: number): number {
  if (text.length - start <= MAX_LINE_CHARS) return text.length;
  const punctuation = text.slice(start + PIECE_CHARS, start + MAX_LINE_CHARS).search(/[;,{}]/);
  if (punctuation >= 0) return start + PIECE_CHARS + punctuation + 1;
  const end = start + MAX_LINE_CHARS;
  return /[\udc00-\udfff]/.test(text[end]) ? end - 1 : end;
}

/** Numbers the lines from a position on, within a room. `firstLine` is the number of the text's first line. */
export function listLines(
  lines: Lines,
  from: Position,
  room: { rows: number; chars: number },
  firstLine = 1,
): Listing {
  const rows: string[] = [];
  let chars = 0;
  for (let line = from.line; line < lines.count; line++) {
    const text = lines.at(line);
    let column = line === from.line ? Math.min(from.column, text.length) : 0;
    do {
      const end = pieceEnd(text, column);
      const row =
        `${line + firstLine}${column > 0 ? `:${column + 1}` : ''}  ${text.slice(column, end)}`.trimEnd();
      chars += row.length + 1;
      if (rows.length >= room.rows || (rows.length > 0 && chars > room.chars))
        return { rows, rest: { line, column } };
      rows.push(row);
      column = end;
    } while (column < text.length);
  }
  return { rows };
}
