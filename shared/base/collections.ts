export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

export function sumOf<Item>(items: Item[], valueOfItem: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOfItem(item), 0);
}

export function maxBy<Item>(items: Item[], valueOfItem: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  for (const item of items) if (best === undefined || valueOfItem(item) > valueOfItem(best)) best = item;
  return best;
}
