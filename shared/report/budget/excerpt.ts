import { fits, minus, NOTHING, plus, type Size, scale } from './size.ts';

/** The part of some lines that a reply shows. */
export interface Excerpt {
  /** With the markers that stand for what is missing. */
  lines: string[];
  size: Size;
  /** How many of the original lines are there, whole or shortened. */
  shown: number;
  shortened: number;
  /** The index of the first original line that is missing or shortened. */
  firstLoss?: number;
  /** More room would show no more. */
  satisfied: boolean;
}

/** A part of a reply that can give way. */
export interface Block {
  whole: string[];
  /** Its claim on scarce room, against the other blocks'. */
  weight: number;
  /** Gives nothing when the room is too small for anything useful. */
  fit(room: Size): Excerpt | undefined;
}

export function intact(lines: string[], size: Size): Excerpt {
  return { lines, size, shown: lines.length, shortened: 0, satisfied: true };
}

export function totalSize(excerpts: (Excerpt | undefined)[]): Size {
  return excerpts.reduce((sum, excerpt) => plus(sum, excerpt?.size ?? NOTHING), NOTHING);
}

/** Blocks that need less than their share get all they need. The others divide what is left. */
export function shareRoom(blocks: Block[], room: Size): (Excerpt | undefined)[] {
  const wishes = blocks.map((block) => block.fit(room));
  const granted: (Excerpt | undefined)[] = blocks.map(() => undefined);
  const free = (): Size => minus(room, totalSize(granted));
  const weightOf = (indexes: number[]): number => indexes.reduce((sum, i) => sum + blocks[i].weight, 0);

  let waiting = [...blocks.keys()];
  for (;;) {
    const [left, weight] = [free(), weightOf(waiting)];
    const modest = waiting.filter((i) => {
      const wish = wishes[i];
      return wish?.satisfied && fits(wish.size, scale(left, blocks[i].weight / weight));
    });
    if (modest.length === 0) break;
    for (const i of modest) granted[i] = wishes[i];
    waiting = waiting.filter((i) => !granted[i]);
  }

  // From the last to the first, so that a share too small to use passes to an earlier block.
  let weight = weightOf(waiting);
  for (const i of waiting.toReversed()) {
    granted[i] = blocks[i].fit(scale(free(), blocks[i].weight / weight));
    weight -= blocks[i].weight;
  }
  if (waiting.length > 1)
    for (const i of waiting)
      granted[i] = blocks[i].fit(plus(free(), granted[i]?.size ?? NOTHING)) ?? granted[i];
  return granted;
}
