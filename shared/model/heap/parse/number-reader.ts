import { damaged } from './errors.ts';
import { UNFINISHED, type ValueReader } from './value-reader.ts';

/** Takes a flat array of numbers, some whole rows at a time. `values` is reused afterwards. */
export interface RowSink {
  readonly width: number;
  take(values: Float64Array, count: number): void;
}

/** Small enough for the numbers to stay in the processor's cache until the sink has them. */
const SLICE_BYTES = 32_768;

const MAX_INT32_DIGITS = 9;

/** Reads a flat array of integers, from just after its `[`. */
export class NumberReader implements ValueReader {
  readonly #section: string;
  readonly #sink: RowSink;
  readonly #values: Float64Array;
  #count = 0;
  /** The digits so far of a number that may go on in the next chunk; -1 between numbers. */
  #partial = -1;
  #negative = false;

  constructor(section: string, sink: RowSink) {
    this.#section = section;
    this.#sink = sink;
    this.#values = new Float64Array(SLICE_BYTES + sink.width);
  }

  read(chunk: Uint8Array, from: number): number {
    for (let at = from; at < chunk.length; at += SLICE_BYTES) {
      const end = this.#scan(chunk, at, Math.min(at + SLICE_BYTES, chunk.length));
      this.#flush();
      if (end === UNFINISHED) continue;
      if (this.#count > 0) throw damaged(`"${this.#section}" ends in the middle of a row.`);
      return end;
    }
    return UNFINISHED;
  }

  #scan(chunk: Uint8Array, from: number, to: number): number {
    let fastUntil = to;
    while (fastUntil > from && chunk[fastUntil - 1] !== 0x2c) fastUntil--;
    for (let at = from; at < to; at++) {
      if (this.#partial < 0 && !this.#negative && at < fastUntil) at = this.#scanPlain(chunk, at, fastUntil);
      if (at === to) break;
      const byte = chunk[at];
      if (byte >= 0x30 && byte <= 0x39) this.#partial = Math.max(this.#partial, 0) * 10 + (byte - 0x30);
      else if (byte === 0x2c || byte === 0x5d) {
        if (this.#partial >= 0) this.#values[this.#count++] = this.#negative ? -this.#partial : this.#partial;
        else if (byte === 0x2c) throw damaged(`"${this.#section}" lacks a number between two commas.`);
        this.#partial = -1;
        this.#negative = false;
        if (byte === 0x5d) return at + 1;
      } else if (byte === 0x2d && this.#partial < 0) this.#negative = true;
      else if (byte !== 0x20 && byte !== 0x0a && byte !== 0x0d && byte !== 0x09) {
        const found = JSON.stringify(String.fromCharCode(byte));
        throw damaged(`"${this.#section}" should hold whole numbers only, but has ${found}.`);
      }
    }
    return UNFINISHED;
  }

  /** The hot loop: digits and commas, up to just after a comma. Returns where something else begins. */
  #scanPlain(chunk: Uint8Array, from: number, to: number): number {
    const values = this.#values;
    let count = this.#count;
    let at = from;
    while (at < to) {
      let value = chunk[at] - 0x30;
      if (value >>> 0 > 9) break;
      let next = at + 1;
      let digit = chunk[next++] - 0x30;
      while (digit >>> 0 <= 9) {
        value = (Math.imul(value, 10) + digit) | 0;
        digit = chunk[next++] - 0x30;
      }
      if (digit !== 0x2c - 0x30 || next - at > MAX_INT32_DIGITS + 1) break;
      values[count++] = value;
      at = next;
    }
    this.#count = count;
    return at;
  }

  #flush(): void {
    const whole = this.#count - (this.#count % this.#sink.width);
    if (whole === 0) return;
    this.#sink.take(this.#values, whole);
    this.#values.copyWithin(0, whole, this.#count);
    this.#count -= whole;
  }
}
