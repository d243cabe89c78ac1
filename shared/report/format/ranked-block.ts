import { count } from '../../base/units.ts';
import type { Block, Excerpt } from '../budget/excerpt.ts';
import { fairLineChars, largestAccepted, shorten } from '../budget/shorten.ts';
import { minus, NOTHING, type Size, sizeOf, sizeWithin } from '../budget/size.ts';

export interface RankedEntries {
  /** Shown above the entries, if any of them is. */
  header: string[];
  /** The lines of each entry. They stay or go together. */
  entries: string[][];
  /** One entry with its text shortened, where cutting each line at its end will not do. */
  brief?(index: number, maxChars: number): string[];
  ranks?: number[];
  limit?: number;
  /** What the marker calls the entries. Without it there is no marker. */
  noun?: string;
  weight?: number;
}

/** When room is short, one entry's stack must not crowd out the other entries. */
const MAX_ENTRY_LINES = 12;
const MIN_USEFUL_CHARS = 40;

/** Drops the lowest-ranked entries, and shows the others in their own order. */
export function rankedBlock(source: RankedEntries): Block {
  const { header, entries, ranks, limit = Infinity, noun, weight = 1 } = source;
  const brief = source.brief ?? ((index, maxChars) => entries[index].map((line) => shorten(line, maxChars)));
  const order = [...entries.keys()];
  if (ranks) order.sort((a, b) => (ranks[b] ?? 0) - (ranks[a] ?? 0));
  const wanted = order.slice(0, Math.max(0, limit));
  const whole = [...header];
  for (const entry of entries) for (const line of entry) whole.push(line);

  const marker = (shown: number): string[] =>
    noun && shown < entries.length ? [`… showing ${count(shown)} of ${count(entries.length)} ${noun}`] : [];

  const pick = (room: Size, linesOf: (index: number) => string[]): Map<number, string[]> => {
    const picked = new Map<number, string[]>();
    let left = room;
    for (const index of wanted) {
      const lines = linesOf(index);
      const size = sizeWithin(lines, left);
      if (!size) break;
      picked.set(index, lines);
      left = minus(left, size);
    }
    return picked;
  };

  /** The top entry alone, however little of it fits. */
  const squeeze = (room: Size): Map<number, string[]> => {
    const at = (chars: number): string[] => brief(wanted[0], MIN_USEFUL_CHARS + chars).slice(0, room.lines);
    const chars = room.lines > 0 ? largestAccepted(room.bytes, (n) => !!sizeWithin(at(n), room)) : undefined;
    return new Map(chars === undefined ? [] : [[wanted[0], at(chars)]]);
  };

  const assemble = (picked: Map<number, string[]>, satisfied: boolean): Excerpt => {
    const lines = [...header];
    let shortened = 0;
    let firstLoss: number | undefined;
    for (const [position, [index, kept]] of [...picked].sort(([a], [b]) => a - b).entries()) {
      const changed = kept.filter((line, i) => line !== entries[index][i]).length;
      if (index > position) firstLoss ??= lines.length;
      lines.push(...kept);
      if (kept.length < entries[index].length) firstLoss ??= lines.length;
      shortened += changed;
    }
    const shown = lines.length;
    if (shown < whole.length) firstLoss ??= shown;
    else if (shortened > 0) firstLoss = lines.findIndex((line, i) => line !== whole[i]);
    lines.push(...marker(picked.size));
    return { lines, size: sizeOf(lines), shown, shortened, firstLoss, satisfied };
  };

  const fit = (room: Size): Excerpt | undefined => {
    const body = minus(room, sizeOf(header));
    const forAll = minus(body, sizeOf(marker(wanted.length)));
    if (!sizeWithin([], forAll)) return undefined;
    const all = pick(forAll, (index) => brief(index, Infinity));
    if (all.size === wanted.length) return assemble(all, true);

    const scarce = minus(body, entries.length > 1 ? sizeOf(marker(entries.length - 1)) : NOTHING);
    const maxChars = fairLineChars(room, wanted.length);
    const some = pick(scarce, (index) => brief(index, maxChars).slice(0, MAX_ENTRY_LINES));
    const picked = some.size > 0 ? some : squeeze(scarce);
    return picked.size > 0 ? assemble(picked, false) : undefined;
  };

  return { whole, weight, fit };
}
