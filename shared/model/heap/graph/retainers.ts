import type { Snapshot } from '../snapshot.ts';

/** The edges that point at node `n` are `edges[first[n]]` up to `edges[first[n + 1]]`. */
export interface RetainerIndex {
  first: Uint32Array;
  edges: Uint32Array;
}

export function indexRetainers({ nodeCount, edgeCount, edgeTarget }: Snapshot): RetainerIndex {
  const first = new Uint32Array(nodeCount + 1);
  for (let edge = 0; edge < edgeCount; edge++) first[edgeTarget[edge]]++;
  for (let node = 1; node <= nodeCount; node++) first[node] += first[node - 1];
  const edges = new Uint32Array(edgeCount);
  for (let edge = edgeCount - 1; edge >= 0; edge--) edges[--first[edgeTarget[edge]]] = edge;
  return { first, edges };
}
