import { hasTextAt, type StringTable } from '../parse/string-table.ts';

const TABLE_MARK = ') pair in WeakMap (table @';

/**
 * V8 gives a WeakMap's value two edges, one from the key and one from the table, both named
 * `3 / part of key (K @1) -> value (V @2) pair in WeakMap (table @5)`.
 * Returns, for each string, the ID of the table that it names in this way, or 0.
 * https://github.com/v8/v8/blob/main/src/profiler/heap-snapshot-generator.cc
 */
export function findWeakMapEdgeNames(strings: StringTable): Uint32Array {
  const tableIds = new Uint32Array(strings.count);
  strings.scan((index, bytes, start, end) => {
    if (end - start <= TABLE_MARK.length || bytes[end - 1] !== 0x29) return false;
    let at = end - 1;
    let id = 0;
    for (let scale = 1; at > start && bytes[at - 1] >= 0x30 && bytes[at - 1] <= 0x39; scale *= 10)
      id += (bytes[--at] - 0x30) * scale;
    if (at - TABLE_MARK.length > start && hasTextAt(bytes, at - TABLE_MARK.length, TABLE_MARK))
      tableIds[index] = id;
    return false;
  });
  return tableIds;
}

/** Lets a search pass to a WeakMap's value only by the second of its two edges: it needs key and table alive. */
export class WeakMapGate {
  readonly #strings: StringTable;
  readonly #halfOpen = new Set<string>();

  constructor(strings: StringTable) {
    this.#strings = strings;
  }

  opens(edgeName: number): boolean {
    const pair = this.#strings.get(edgeName).match(/@\d+/g)?.join('') ?? '';
    if (this.#halfOpen.delete(pair)) return true;
    this.#halfOpen.add(pair);
    return false;
  }
}
