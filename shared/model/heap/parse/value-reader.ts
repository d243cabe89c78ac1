import { messageOf } from '../../../base/pen-error.ts';
import { damaged } from './errors.ts';

/** What `read` returns when the value goes on in the next chunk. */
export const UNFINISHED = -1;

/** Reads one JSON value that may be cut anywhere by the ends of chunks. It keeps no reference to a chunk. */
export interface ValueReader {
  /** Returns the position just after the value, or UNFINISHED. */
  read(chunk: Uint8Array, from: number): number;
}

export const Byte = {
  space: 0x20,
  quote: 0x22,
  comma: 0x2c,
  minus: 0x2d,
  zero: 0x30,
  colon: 0x3a,
  openBracket: 0x5b,
  backslash: 0x5c,
  closeBracket: 0x5d,
  openBrace: 0x7b,
  closeBrace: 0x7d,
} as const;

/** Far above any header or allocation tree, and below V8's longest string. */
const MAX_KEPT_BYTES = 400_000_000;

/** Passes over any value. With `onValue`, it also parses it, so it suits small values only. */
export class JsonReader implements ValueReader {
  readonly #onValue?: (value: unknown) => void;
  readonly #decoder = new TextDecoder();
  #text = '';
  #depth = 0;
  #inString = false;
  #escaped = false;

  constructor(onValue?: (value: unknown) => void) {
    this.#onValue = onValue;
  }

  read(chunk: Uint8Array, from: number): number {
    const end = this.#findEnd(chunk, from);
    if (!this.#onValue) return end;
    this.#text += this.#decoder.decode(chunk.subarray(from, end === UNFINISHED ? undefined : end), {
      stream: true,
    });
    if (this.#text.length > MAX_KEPT_BYTES) throw damaged('A part of its header never ends.');
    if (end !== UNFINISHED) this.#onValue(this.#parse());
    return end;
  }

  #parse(): unknown {
    try {
      return JSON.parse(this.#text);
    } catch (error) {
      throw damaged(`It is not valid JSON (${messageOf(error).slice(0, 100)}).`);
    }
  }

  #findEnd(chunk: Uint8Array, from: number): number {
    for (let at = from; at < chunk.length; at++) {
      const byte = chunk[at];
      if (this.#escaped) this.#escaped = false;
      else if (byte === Byte.quote) {
        this.#inString = !this.#inString;
        if (!this.#inString && this.#depth === 0) return at + 1;
      } else if (this.#inString) this.#escaped = byte === Byte.backslash;
      else if (byte === Byte.openBrace || byte === Byte.openBracket) this.#depth++;
      else if (byte === Byte.closeBrace || byte === Byte.closeBracket) {
        if (this.#depth === 0) return at;
        if (--this.#depth === 0) return at + 1;
      } else if (byte === Byte.comma && this.#depth === 0) return at;
    }
    return UNFINISHED;
  }
}
