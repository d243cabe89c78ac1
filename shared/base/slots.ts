/** Names one piece of state and says how to make it. It holds none itself, so it can be a module constant. */
export interface Slot<T> {
  create(): T;
  dispose?(value: T): void | Promise<void>;
}

/** State that lives as long as its owner (a client, a call, an attached tab), created on first use. */
export class Slots {
  readonly #values = new Map<Slot<unknown>, unknown>();

  get<T>(slot: Slot<T>): T {
    if (!this.#values.has(slot)) this.#values.set(slot, slot.create());
    // The map is keyed by the slot that made the value, which the type system cannot follow.
    return this.#values.get(slot) as T;
  }

  async dispose(): Promise<void> {
    const entries = [...this.#values].reverse();
    this.#values.clear();
    await Promise.allSettled(entries.map(async ([slot, value]) => slot.dispose?.(value)));
  }
}
