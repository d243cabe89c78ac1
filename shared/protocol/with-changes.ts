/** A reader's copy of a list, brought up to date: a changed item keeps its place, and new ones follow. */
export function withChanges<Item>(kept: Item[], changed: Item[], keyOf: (item: Item) => unknown): Item[] {
  if (changed.length === 0) return kept;
  const items = new Map<unknown, Item>();
  for (const list of [kept, changed]) for (const item of list) items.set(keyOf(item), item);
  return [...items.values()];
}
