import { bytes } from '../../../base/units.ts';
import type { Snapshot } from '../snapshot.ts';
import { damaged, MAX_SNAPSHOT_BYTES, notASnapshot, tooLarge, truncated } from './errors.ts';
import { SnapshotBuilder } from './snapshot-builder.ts';
import { Byte, JsonReader, UNFINISHED, type ValueReader } from './value-reader.ts';

type Expected = 'start' | 'key' | 'colon' | 'value' | 'comma' | 'nothing';

/** Parses a `.heapsnapshot` from chunks of UTF-8 of any size. It walks the top-level object only. */
export class SnapshotParser {
  readBytes = 0;
  readonly #builder = new SnapshotBuilder();
  #expected: Expected = 'start';
  #key = '';
  #reader?: ValueReader;

  write(chunk: Uint8Array): void {
    this.readBytes += chunk.length;
    if (this.readBytes > MAX_SNAPSHOT_BYTES) throw tooLarge(`over ${bytes(MAX_SNAPSHOT_BYTES)}`);
    // Node's Buffer is a subclass; one kind of array keeps the hot loops monomorphic.
    const plain = new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
    let at = 0;
    while (at < plain.length) {
      if (this.#reader) {
        at = this.#reader.read(plain, at);
        if (at === UNFINISHED) return;
        this.#reader = undefined;
      } else if (plain[at] <= Byte.space || this.#step(plain[at])) at++;
    }
  }

  finish(): Snapshot {
    if (this.#expected !== 'nothing') throw truncated(this.readBytes, this.#key);
    return this.#builder.finish();
  }

  /** Returns whether the byte is used up, rather than left for the reader that it starts. */
  #step(byte: number): boolean {
    const expected = this.#expected;
    if (expected === 'value') {
      const array = byte === Byte.openBracket ? this.#builder.arrayReader(this.#key) : undefined;
      this.#reader = array ?? this.#builder.valueReader(this.#key);
      this.#expected = 'comma';
      return array !== undefined;
    }
    if (expected === 'key' && byte === Byte.quote) {
      this.#reader = new JsonReader((key) => {
        this.#key = String(key).slice(0, 40);
      });
      this.#expected = 'colon';
      return false;
    }
    if (expected === 'start' && byte === Byte.openBrace) this.#expected = 'key';
    else if (expected === 'colon' && byte === Byte.colon) this.#expected = 'value';
    else if (expected === 'comma' && byte === Byte.comma) this.#expected = 'key';
    else if ((expected === 'comma' || expected === 'key') && byte === Byte.closeBrace)
      this.#expected = 'nothing';
    else if (expected === 'start') throw notASnapshot('It is not a JSON object.');
    else if (expected === 'nothing') throw damaged('More text follows its end.');
    else throw damaged(`It is not valid JSON after "${this.#key}".`);
    return true;
  }
}
