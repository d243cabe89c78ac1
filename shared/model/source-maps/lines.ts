/** Both count from 0, as in source maps and the DevTools protocol. */
export interface Position {
  line: number;
  column: number;
}

/** The index of the last item that is not past the point, or -1. `isPast` is false, then true, along the list. */
export function lastNotPast<Item>(items: readonly Item[], isPast: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (isPast(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low - 1;
}

/** Converts between offsets and positions, with JavaScript's line endings. */
export class Lines {
  readonly text: string;
  readonly #starts = [0];

  constructor(text: string) {
    this.text = text;
    for (const ending of text.matchAll(/\r\n|[\n\r\u2028\u2029]/g))
      this.#starts.push(ending.index + ending[0].length);
  }

  /** The empty line after a final line ending is not counted. */
  get count(): number {
    return this.#starts.length - (this.#starts.at(-1) === this.text.length ? 1 : 0);
  }

  /** A position past the end of its line or of the text stops there. */
  offsetOf({ line, column }: Position): number {
    const end = this.#starts[line + 1] ?? this.text.length;
    return Math.min((this.#starts[line] ?? end) + column, end);
  }

  positionOf(offset: number): Position {
    const line = lastNotPast(this.#starts, (start) => start > offset);
    return { line, column: offset - this.#starts[line] };
  }

  at(line: number): string {
    const start = this.#starts[line] ?? this.text.length;
    return this.text.slice(start, this.#starts[line + 1]).replace(/(?:\r\n|[\n\r\u2028\u2029])$/, '');
  }
}
