import { DomState, EdgeType, NodeType, type Snapshot } from '../snapshot.ts';

/**
 * The browser marks only DOM nodes that have a JavaScript wrapper. As in DevTools, the mark spreads to the
 * native nodes that they reach, and "attached" wins.
 */
export function spreadDomState(snapshot: Snapshot): void {
  const { nodeCount, nodeType, domState, firstEdge, edgeType, edgeTarget } = snapshot;
  const stack = new Uint32Array(nodeCount);
  for (const state of [DomState.attached, DomState.detached]) {
    let size = 0;
    for (let node = domState.indexOf(state); node >= 0; node = domState.indexOf(state, node + 1))
      if (nodeType[node] === NodeType.native) stack[size++] = node;
    while (size > 0) {
      const node = stack[--size];
      for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
        const target = edgeTarget[edge];
        if (nodeType[target] !== NodeType.native || domState[target] !== DomState.unknown) continue;
        if (edgeType[edge] === EdgeType.weak || edgeType[edge] === EdgeType.hidden) continue;
        domState[target] = state;
        stack[size++] = target;
      }
    }
  }
}
