import { damaged } from './errors.ts';
import { type StringPage, StringTable } from './string-table.ts';
import { UNFINISHED, type ValueReader } from './value-reader.ts';

const FIRST_PAGE_BYTES = 1 << 16;
const LARGEST_PAGE_BYTES = 1 << 26;

/** Reads an array of strings, from just after its `[`: copies its bytes to pages and notes where each lies. */
export class StringReader implements ValueReader {
  readonly #pages: StringPage[] = [];
  #page = new Uint8Array(0);
  #filled = 0;
  /** One past `#filled` when a chunk ended on a backslash. */
  #scanned = 0;
  /** Where the unfinished string starts; -1 between strings. */
  #start = -1;
  #bounds = new Uint32Array(1 << 12);
  #boundsUsed = 0;

  read(chunk: Uint8Array, from: number): number {
    const length = chunk.length - from;
    if (this.#filled + length > this.#page.length) this.#turnPage(length);
    this.#page.set(chunk.subarray(from), this.#filled);
    this.#filled += length;
    const end = this.#scan();
    return end === UNFINISHED ? end : chunk.length - (this.#filled - end);
  }

  table(): StringTable {
    return new StringTable(this.#pages, this.#bounds.subarray(0, this.#boundsUsed));
  }

  #scan(): number {
    const page = this.#page;
    const filled = this.#filled;
    let start = this.#start;
    let at = this.#scanned;
    while (at < filled) {
      if (start < 0) {
        const byte = page[at++];
        if (byte === 0x22) start = at;
        else if (byte === 0x5d) return at;
        else if (byte !== 0x2c && byte > 0x20) throw damaged('"strings" holds something that is no string.');
      } else {
        while (at < filled && page[at] !== 0x22) at += page[at] === 0x5c ? 2 : 1;
        if (at >= filled) break;
        this.#add(start, at++);
        start = -1;
      }
    }
    this.#start = start;
    this.#scanned = at;
    return UNFINISHED;
  }

  #add(start: number, end: number): void {
    if (this.#boundsUsed === this.#bounds.length) {
      const larger = new Uint32Array(this.#boundsUsed * 2);
      larger.set(this.#bounds);
      this.#bounds = larger;
    }
    this.#bounds[this.#boundsUsed++] = start;
    this.#bounds[this.#boundsUsed++] = end;
  }

  #turnPage(neededBytes: number): void {
    const keptFrom = this.#start < 0 ? this.#filled : this.#start;
    const kept = this.#page.subarray(keptFrom, this.#filled);
    const usual = Math.min(Math.max(this.#page.length * 2, FIRST_PAGE_BYTES), LARGEST_PAGE_BYTES);
    this.#page = new Uint8Array(Math.max(usual, kept.length * 2 + neededBytes));
    this.#page.set(kept);
    this.#pages.push({ bytes: this.#page, firstString: this.#boundsUsed / 2 });
    this.#filled = kept.length;
    this.#scanned -= keptFrom;
    if (this.#start > 0) this.#start = 0;
  }
}
