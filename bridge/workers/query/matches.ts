import { Script } from 'node:vm';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { clip } from '../../../shared/base/units.ts';
import { errorCode } from '../../base/disk.ts';

export interface Span {
  start: number;
  end: number;
}

export interface Search {
  text: string;
  pattern: string;
  /** All matches are counted. These say which are returned. */
  skip: number;
  take: number;
}

export interface Matches {
  total: number;
  spans: Span[];
}

/** Case matters only if the pattern has a capital, and does not start with `(?i)`. */
export function parsePattern(pattern: string): { source: string; ignoreCase: boolean } {
  const source = pattern.replace(/^\(\?i\)/, '');
  return { source, ignoreCase: source !== pattern || !/\p{Lu}/u.test(source.replace(/\\./g, '')) };
}

function compile(pattern: string): RegExp {
  const { source, ignoreCase } = parsePattern(pattern);
  try {
    return new RegExp(source, `gm${ignoreCase ? 'i' : ''}${source.includes('\\p{') ? 'u' : ''}`);
  } catch (error) {
    throw new PenError(
      `The search ${clip(pattern, 100)} is not a valid regular expression.`,
      `${messageOf(error).split(': ').at(-1)}.`,
      'Put a backslash before each of ( ) [ { * + ? that is meant literally.',
    );
  }
}

export function collectMatches({ skip, take }: Search, nextSpan: () => Span | undefined): Matches {
  const matches: Matches = { total: 0, spans: [] };
  for (let span = nextSpan(); span; span = nextSpan())
    if (++matches.total > skip && matches.spans.length < take) matches.spans.push(span);
  return matches;
}

/** Uses V8's engine, which is fast but may backtrack for ever. Gives nothing if it takes over `timeoutMs`. */
export function findWithin(timeoutMs: number, search: Search): Matches | undefined {
  const all = search.text.matchAll(compile(search.pattern));
  const find = (): Matches =>
    collectMatches(search, () => {
      const match = all.next().value;
      return match && { start: match.index, end: match.index + match[0].length };
    });
  try {
    // A script's time-out is the only way to interrupt a regular expression on its own thread.
    return new Script('find()').runInNewContext({ find }, { timeout: timeoutMs });
  } catch (error) {
    if (errorCode(error) === 'ERR_SCRIPT_EXECUTION_TIMEOUT' || error instanceof RangeError) return undefined;
    throw error;
  }
}
