/** A run of the file's own bytes. No string crosses the end of one. */
export interface StringPage {
  bytes: Uint8Array;
  firstString: number;
}

/** The snapshot's strings, kept as their JSON bytes. Few are ever looked at, so they are decoded on demand. */
export class StringTable {
  readonly count: number;
  readonly #pages: StringPage[];
  /** For each string, its start and end in its page, without the quotes. */
  readonly #bounds: Uint32Array;
  readonly #decoder = new TextDecoder('utf-8', { ignoreBOM: true });

  constructor(pages: StringPage[], bounds: Uint32Array) {
    this.count = bounds.length / 2;
    this.#pages = pages;
    this.#bounds = bounds;
  }

  get sizeBytes(): number {
    return this.#pages.reduce((sum, page) => sum + page.bytes.length, this.#bounds.byteLength);
  }

  get(index: number): string {
    const text = this.#decoder.decode(this.encoded(index));
    if (!text.includes('\\')) return text;
    try {
      return JSON.parse(`"${text}"`);
    } catch {
      // One string with a broken escape is no reason to refuse a whole heap.
      return text;
    }
  }

  /** Still JSON-escaped. */
  encoded(index: number): Uint8Array {
    const page = this.#pages.findLast(({ firstString }) => firstString <= index) ?? this.#pages[0];
    return page.bytes.subarray(this.#bounds[2 * index], this.#bounds[2 * index + 1]);
  }

  /** Visits the strings' bytes in order, without decoding or allocating. Stops when `visit` returns true. */
  scan(visit: (index: number, bytes: Uint8Array, start: number, end: number) => boolean): void {
    const bounds = this.#bounds;
    for (const [at, { bytes, firstString }] of this.#pages.entries()) {
      const end = this.#pages[at + 1]?.firstString ?? this.count;
      for (let index = firstString; index < end; index++)
        if (visit(index, bytes, bounds[2 * index], bounds[2 * index + 1])) return;
    }
  }

  /** The index of an ASCII string that needs no escapes, or -1. */
  indexOf(text: string): number {
    let found = -1;
    this.scan((index, bytes, start, end) => {
      if (end - start === text.length && hasTextAt(bytes, start, text)) found = index;
      return found >= 0;
    });
    return found;
  }
}

export function hasTextAt(bytes: Uint8Array, start: number, ascii: string): boolean {
  for (let at = 0; at < ascii.length; at++) if (bytes[start + at] !== ascii.charCodeAt(at)) return false;
  return true;
}
