import { EdgeType, ROOT, type Snapshot } from '../snapshot.ts';

/**
 * Marks the edges that count for dominators, by DevTools' rules. Left out are weak edges, shortcuts below
 * the root, a WeakMap table's edge to a value (the key retains it), and edges into the page's objects from
 * outside them (so that the debugger's handles do not change what the page retains).
 */
export function markRetainingEdges(snapshot: Snapshot, weakMapTableIds: Uint32Array): Uint8Array {
  const { nodeCount, nodeId, firstEdge, edgeType, edgeName, edgeTarget } = snapshot;
  const { weak, shortcut, internal } = EdgeType;
  const retains = new Uint8Array(snapshot.edgeCount);
  const pageOwned = markPageOwned(snapshot);
  for (let node = 0, edge = 0; node < nodeCount; node++) {
    const outsider = pageOwned !== undefined && node !== ROOT && pageOwned[node] === 0;
    const id = nodeId[node];
    for (const end = firstEdge[node + 1]; edge < end; edge++) {
      const type = edgeType[edge];
      if (type === weak || (type === shortcut && node !== ROOT) || edgeTarget[edge] === node) continue;
      if (type === internal && weakMapTableIds[edgeName[edge]] === id && id !== 0) continue;
      if (outsider && pageOwned[edgeTarget[edge]] === 1) continue;
      retains[edge] = 1;
    }
  }
  return retains;
}

/** What the global objects reach. Recent versions of V8 no longer list those under the root. */
function markPageOwned(snapshot: Snapshot): Uint8Array | undefined {
  const { nodeCount, nodeName, firstEdge, edgeType, edgeTarget, strings } = snapshot;
  const owned = new Uint8Array(nodeCount);
  const stack = new Uint32Array(nodeCount);
  let size = 0;
  for (let edge = firstEdge[ROOT]; edge < firstEdge[ROOT + 1]; edge++) {
    const node = edgeTarget[edge];
    const isPage =
      edgeType[edge] === EdgeType.shortcut || strings.get(nodeName[node]) === '(Document DOM trees)';
    if (!isPage || owned[node]) continue;
    owned[node] = 1;
    stack[size++] = node;
  }
  if (size === 0) return undefined;
  while (size > 0) {
    const node = stack[--size];
    for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
      const target = edgeTarget[edge];
      if (owned[target] === 1 || edgeType[edge] === EdgeType.weak) continue;
      owned[target] = 1;
      stack[size++] = target;
    }
  }
  return owned;
}
