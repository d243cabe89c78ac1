export interface RebuiltRows {
  parent: Node;
  tag: string;
  rows: number;
}

/**
 * Runs in the isolated world, so it uses nothing outside itself. Finds, in one batch of changes, a long list whose rows
 * were replaced by new elements with the same text.
 */
export function findRebuiltRows(records: MutationRecord[]): RebuiltRows | undefined {
  const LEAST_ROWS = 100;
  const SAMPLES = 10;
  const changes = new Map<Node, { added: Element[]; removed: Element[] }>();
  const isElement = (node: Node): node is Element => node instanceof Element;
  for (const { type, target, addedNodes, removedNodes } of records) {
    if (type !== 'childList') continue;
    const change = changes.get(target) ?? { added: [], removed: [] };
    changes.set(target, change);
    for (const node of addedNodes) if (isElement(node)) change.added.push(node);
    for (const node of removedNodes) if (isElement(node) && !node.isConnected) change.removed.push(node);
  }
  for (const [parent, { added, removed }] of changes) {
    if (Math.min(added.length, removed.length) < LEAST_ROWS) continue;
    const oldTexts = new Set(removed.map((row) => row.textContent));
    const samples = Array.from(
      { length: SAMPLES },
      (_, at) => added[Math.floor((at * added.length) / SAMPLES)],
    );
    const texts = new Set(samples.map((row) => row.textContent));
    // Rows that all read alike, as pictures do, say nothing of whether they are the same.
    if ([...texts].filter((text) => oldTexts.has(text)).length > SAMPLES / 2)
      return { parent, tag: added[0].localName, rows: Math.min(added.length, removed.length) };
  }
  return undefined;
}
