import { messageOf, PenError } from '../../base/pen-error.ts';
import { Lines, type Position } from './lines.ts';

/** A line up to this long is shown whole, and counts once however often it matches. */
const WHOLE_LINE_CHARS = 160;
const CONTEXT_CHARS = 60;

/** The first match at or after an offset. */
export type Finder = (text: string) => (from: number) => { start: number; end: number } | undefined;

export interface Hit extends Position {
  excerpt: string;
}

function literalFinder(query: string, caseSensitive: boolean): Finder {
  // With every special character escaped, the native engine cannot backtrack.
  const pattern = new RegExp(query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), caseSensitive ? 'g' : 'gi');
  return (text) => (from) => {
    pattern.lastIndex = from;
    const match = pattern.exec(text);
    return match ? { start: match.index, end: pattern.lastIndex } : undefined;
  };
}

/** RE2 takes linear time whatever the pattern, so a caller's expression cannot hang the server. */
async function regexFinder(query: string, caseSensitive: boolean): Promise<Finder> {
  const { RE2JS } = await import('re2js');
  try {
    const pattern = RE2JS.compile(query, RE2JS.MULTILINE | (caseSensitive ? 0 : RE2JS.CASE_INSENSITIVE));
    return (text) => {
      const matcher = pattern.matcher(text);
      return (from) => (matcher.find(from) ? { start: matcher.start(), end: matcher.end() } : undefined);
    };
  } catch (error) {
    throw new PenError(
      'The regular expression is not valid.',
      `${messageOf(error)}. The syntax is RE2's, which has no lookaround or backreferences.`,
      'Mend it, or leave out isRegex to search for the text as it is.',
    );
  }
}

export async function createFinder(search: {
  query: string;
  isRegex?: boolean;
  caseSensitive?: boolean;
}): Promise<Finder> {
  return (search.isRegex ? regexFinder : literalFinder)(search.query, search.caseSensitive ?? false);
}

function excerptOf(text: string, column: number, length: number): string {
  const start = Math.max(0, column - CONTEXT_CHARS);
  const end = Math.min(text.length, column + Math.min(length, WHOLE_LINE_CHARS) + CONTEXT_CHARS);
  const whole = text.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  return `${start > 0 ? '…' : ''}${whole.trim()}${end < text.length ? '…' : ''}`;
}

export function* findHits(text: string, finder: Finder): Generator<Hit> {
  const find = finder(text);
  let lines: Lines | undefined;
  for (let from = 0; from < text.length; ) {
    const match = find(from);
    if (!match) return;
    lines ??= new Lines(text);
    const position = lines.positionOf(match.start);
    const line = lines.at(position.line);
    const short = line.length <= WHOLE_LINE_CHARS;
    yield {
      ...position,
      excerpt: short ? line.trim() : excerptOf(line, position.column, match.end - match.start),
    };
    const nextLine = lines.offsetOf({ line: position.line + 1, column: 0 });
    from = Math.max(match.end, short ? nextLine : match.start + 1);
  }
}
