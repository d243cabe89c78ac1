import { plural } from '../../base/units.ts';
import { type Excerpt, intact } from './excerpt.ts';
import { fairLineChars, shorten, shortenToFit } from './shorten.ts';
import { minus, type Size, scale, sizeOf, sizeWithin } from './size.ts';

export const KEEPS = ['head', 'tail', 'head_tail'] as const;

export type Keep = (typeof KEEPS)[number];

const ENDING_LINES = 20;
const ENDING_CHARS = 300;
const TELLING_ENDING =
  /(error|exception)\b|\b(fatal|panic|fail(ed|ures?)?|traceback|summary|totals?|\d+ pass(ed|ing))\b|^\s+at .+:\d+/i;

/** The head, and the tail too when that holds an error, a stack or a summary. */
export function chooseKeep(lines: string[]): Keep {
  const telling = lines.slice(-ENDING_LINES).some((line) => TELLING_ENDING.test(line.slice(0, ENDING_CHARS)));
  return telling ? 'head_tail' : 'head';
}

const omitted = (lineCount: number): string => `… ${plural(lineCount, 'line')} omitted …`;

/** Takes lines in the order given until the room is spent. */
function take(candidates: string[], room: Size, maxChars: number): string[] {
  const taken: string[] = [];
  let left = room;
  for (const candidate of candidates) {
    const line = shorten(candidate, maxChars);
    const size = sizeWithin([line], left);
    if (!size) {
      const piece = taken.length === 0 ? shortenToFit(candidate, left) : undefined;
      return piece === undefined ? taken : [piece];
    }
    taken.push(line);
    left = minus(left, size);
  }
  return taken;
}

/** Cuts on line boundaries. Only a line that is too long by itself is cut inside, and says so. */
export function cutText(lines: string[], room: Size, keep: Keep = chooseKeep(lines)): Excerpt | undefined {
  const whole = sizeWithin(lines, room);
  if (whole) return intact(lines, whole);

  const maxChars = fairLineChars(room, lines.length);
  let head = take(lines.slice(0, Math.max(0, room.lines)), room, maxChars);
  let tail: string[] = [];
  if (head.length < lines.length) {
    const usable = minus(room, sizeOf([omitted(lines.length)]));
    const headRoom = scale(usable, { head: 1, head_tail: 0.5, tail: 0 }[keep]);
    head = take(lines.slice(0, Math.max(0, headRoom.lines)), headRoom, maxChars);
    const candidates = keep === 'head' ? [] : lines.slice(Math.max(head.length, lines.length - room.lines));
    tail = take(candidates.reverse(), minus(usable, sizeOf(head)), maxChars).reverse();
  }

  const shown = head.length + tail.length;
  if (shown === 0) return undefined;
  const tailStart = lines.length - tail.length;
  const kept = [...head, ...(shown < lines.length ? [omitted(lines.length - shown)] : []), ...tail];
  const changed = [
    ...head.flatMap((line, i) => (line === lines[i] ? [] : [i])),
    ...tail.flatMap((line, i) => (line === lines[tailStart + i] ? [] : [tailStart + i])),
  ];
  const firstLoss = shown < lines.length ? head.length : changed[0];
  return { lines: kept, size: sizeOf(kept), shown, shortened: changed.length, firstLoss, satisfied: false };
}
