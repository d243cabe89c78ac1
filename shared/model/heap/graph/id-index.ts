/** Finds a node by its ID. An open-addressed table: a Map would take ten times the memory and stop at 16 million. */
export class IdIndex {
  readonly #ids: Uint32Array;
  /** A node plus one; 0 is free. */
  readonly #slots: Uint32Array;
  readonly #shift: number;

  constructor(ids: Uint32Array) {
    this.#ids = ids;
    this.#shift = Math.clz32(Math.ceil(ids.length * 1.5));
    this.#slots = new Uint32Array(2 ** (32 - this.#shift));
    for (let node = 0; node < ids.length; node++) this.#slots[this.#slotOf(ids[node])] ||= node + 1;
  }

  /** -1 if there is none. */
  find(id: number): number {
    return this.#slots[this.#slotOf(id)] - 1;
  }

  #slotOf(id: number): number {
    const slots = this.#slots;
    let slot = Math.imul(id, 0x9e3779b1) >>> this.#shift;
    while (slots[slot] !== 0 && this.#ids[slots[slot] - 1] !== id) slot = (slot + 1) & (slots.length - 1);
    return slot;
  }
}
