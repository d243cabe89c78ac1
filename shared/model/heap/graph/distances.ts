import { EdgeType, ROOT, type Snapshot } from '../snapshot.ts';
import { userRoots } from './backing-stores.ts';
import { WeakMapGate } from './weak-maps.ts';

export const UNREACHABLE = -1;

/** The fewest strong edges to each node: from a global object where the snapshot lists them, else from the root. */
export function measureDistances(snapshot: Snapshot, weakMapTableIds: Uint32Array): Int32Array {
  const { nodeCount, firstEdge, edgeType, edgeName, edgeTarget } = snapshot;
  const distances = new Int32Array(nodeCount).fill(UNREACHABLE);
  const queue = new Uint32Array(nodeCount);
  const gate = new WeakMapGate(snapshot.strings);
  let head = 0;
  let tail = 0;
  const spread = (starts: number[], distance: number): void => {
    for (const node of starts) {
      if (distances[node] !== UNREACHABLE) continue;
      distances[node] = distance;
      queue[tail++] = node;
    }
    while (head < tail) {
      const node = queue[head++];
      for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
        const target = edgeTarget[edge];
        if (distances[target] !== UNREACHABLE || edgeType[edge] === EdgeType.weak) continue;
        const isWeakMapEntry = edgeType[edge] === EdgeType.internal && weakMapTableIds[edgeName[edge]] > 0;
        if (isWeakMapEntry && !gate.opens(edgeName[edge])) continue;
        distances[target] = distances[node] + 1;
        queue[tail++] = target;
      }
    }
  };
  spread(userRoots(snapshot), 1);
  spread([ROOT], 0);
  return distances;
}
