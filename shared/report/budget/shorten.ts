import { count } from '../../base/units.ts';
import { type Size, sizeWithin } from './size.ts';

/** The nearest index at or before `index` that does not split a surrogate pair. */
export function characterBoundary(text: string, index: number): number {
  return (text.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index;
}

/** About the length of the marker: to cut less than this would save nothing. */
const MARKER_CHARS = 20;

/** Keeps the first `maxChars` and says how many more there are. */
export function shorten(text: string, maxChars: number): string {
  if (text.length <= maxChars + MARKER_CHARS) return text;
  const end = characterBoundary(text, maxChars);
  return `${text.slice(0, end)}… (+${count(text.length - end)} chars)`;
}

/** The largest integer from 0 to `max` that `accepts`, given that smaller ones are likelier to pass. */
export function largestAccepted(max: number, accepts: (value: number) => boolean): number | undefined {
  if (!accepts(0)) return undefined;
  let low = 0;
  for (let high = max; low < high; ) {
    const middle = Math.ceil((low + high) / 2);
    if (accepts(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** As much of one line as fits, or nothing if not even the marker does. */
export function shortenToFit(line: string, room: Size): string | undefined {
  if (sizeWithin([line], room)) return line;
  const fitsAt = (chars: number): boolean => sizeWithin([shorten(line, chars)], room) !== undefined;
  const chars = largestAccepted(Math.min(line.length, room.bytes), fitsAt);
  return chars === undefined ? undefined : shorten(line, chars);
}

const MIN_LINE_CHARS = 300;

/** How long a line may stay when `lineCount` of them compete for the room. */
export function fairLineChars(room: Size, lineCount: number): number {
  return Math.max(MIN_LINE_CHARS, Math.floor(room.bytes / Math.min(lineCount, room.lines) / 2));
}
