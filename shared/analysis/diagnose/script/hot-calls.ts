import type { Work } from '../../../model/cpu/work.ts';
import { isTopLevel } from '../../../model/cpu/work.ts';
import type { Position } from '../../../model/source-maps/lines.ts';
import type { Call } from '../../../model/source-maps/written-code.ts';
import type { CodeLocation } from '../../../report/location.ts';
import type { Recording } from '../recording.ts';

export type PlacedCall = Call & { url: string };

/** A line with less of the time says nothing about the whole. */
const HOT_LINE_SHARE = 0.3;

const isBefore = (a: Position, b: Position): boolean =>
  a.line < b.line || (a.line === b.line && a.column <= b.column);

/** The calls in a function's text, those in its callbacks included. */
function callsIn({ calls }: Recording, frame: CodeLocation): PlacedCall[] {
  const { url, line = 0 } = frame;
  const inFile = calls && Object.hasOwn(calls, url) ? calls[url] : [];
  const own = inFile.filter(({ within }) => within.some(({ from, to }) => from <= line && line <= to));
  const isOutside = isTopLevel(frame) || (own.length === 0 && !frame.functionName);
  return (isOutside ? inFile : own).map((call) => ({ ...call, url }));
}

/** Where a function calls another, or hands it to something as a callback. Undefined if it does so in two places. */
function callOf(recording: Recording, caller: CodeLocation, callee: CodeLocation): PlacedCall | undefined {
  const calls = callsIn(recording, caller);
  const byName = calls.filter(({ name }) => name === callee.functionName);
  if (byName.length > 0)
    return new Set(byName.map(({ start }) => start.line)).size === 1 ? byName[0] : undefined;
  const at = { line: callee.line ?? 0, column: callee.column ?? 0 };
  return calls.findLast(
    ({ url, start, end }) => url === callee.url && isBefore(start, at) && isBefore(at, end),
  );
}

export interface HotCalls {
  /** The calls that lead from the outermost function of the user's to the innermost, and on into a library. */
  leading: PlacedCall[];
  /** The line that most samples were taken on, if there is one. */
  line?: Work['lines'][number];
  /** The calls on that line, or with no such line, all in the innermost function. */
  running: PlacedCall[];
}

/** Finds in the user's source text the calls that the time was spent under. */
export function hotCallsOf(recording: Recording, { callers, callees, lines, scriptMs }: Work): HotCalls {
  const chain = [...callers, ...callees.slice(0, 1)].map(({ location }) => location);
  const leading = chain.slice(1).flatMap((callee, index) => callOf(recording, chain[index], callee) ?? []);
  const innermost = callers.at(-1)?.location;
  if (!innermost || callees.length > 0) return { leading, running: [] };
  // A map with gaps puts the samples of a named function outside every function.
  const isPlaced = ({ functionName }: CodeLocation): boolean =>
    functionName !== undefined || !innermost.functionName || isTopLevel(innermost);
  const line = lines.find(({ location, ms }) => ms >= scriptMs * HOT_LINE_SHARE && isPlaced(location));
  if (!line) return { leading, running: lines.length === 0 ? callsIn(recording, innermost) : [] };
  const { url, line: hotLine = 0, column = 0 } = line.location;
  const onLine = callsIn(recording, { url, line: 0 }).filter(({ start }) => start.line === hotLine);
  // The call that the samples point at goes first.
  const distance = ({ start }: Call): number => Math.abs(start.column - column);
  return { leading, line, running: onLine.sort((a, b) => distance(a) - distance(b)) };
}
