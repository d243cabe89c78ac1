import { EdgeType, NodeType, ROOT, type Snapshot } from '../snapshot.ts';

const UNOWNED = -1;
const SHARED = -2;

/** The global objects and other non-synthetic nodes that older versions of V8 list under the root. */
export function userRoots({ firstEdge, edgeTarget, nodeType, nodeName, strings }: Snapshot): number[] {
  return [...edgeTarget.subarray(firstEdge[ROOT], firstEdge[ROOT + 1])].filter(
    (node) => nodeType[node] !== NodeType.synthetic || strings.get(nodeName[node]) === '(Document DOM trees)',
  );
}

/**
 * Moves the size of each hidden node and backing array that has one owner to that owner. DevTools does this
 * for snapshots with user roots, and only for those.
 */
export function foldBackingStores(snapshot: Snapshot): void {
  if (userRoots(snapshot).length === 0) return;
  const { nodeCount, nodeType, selfBytes } = snapshot;
  const owners = findOwners(snapshot);
  for (let node = 0; node < nodeCount; node++) {
    const owner = owners[node];
    if (owner < 0 || owner === node || owner === ROOT || nodeType[owner] === NodeType.synthetic) continue;
    selfBytes[owner] += selfBytes[node];
    selfBytes[node] = 0;
  }
}

function findOwners(snapshot: Snapshot): Int32Array {
  const { nodeCount, nodeType, nodeName, firstEdge, edgeType, edgeTarget } = snapshot;
  const externalString = snapshot.strings.indexOf('system / ExternalStringData');
  const owners = new Int32Array(nodeCount);
  for (let node = 0; node < nodeCount; node++) {
    const type = nodeType[node];
    const isStore =
      type === NodeType.hidden ||
      type === NodeType.array ||
      (type === NodeType.native && nodeName[node] === externalString);
    owners[node] = isStore ? UNOWNED : node;
  }
  // A store is pushed when it gets its first owner and once more when it turns out to be shared.
  const stack = new Uint32Array(2 * nodeCount);
  for (let start = 0; start < nodeCount; start++) {
    if (owners[start] !== start) continue;
    stack[0] = start;
    for (let size = 1; size > 0; ) {
      const node = stack[--size];
      const owner = owners[node];
      for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
        const target = edgeTarget[edge];
        const known = owners[target];
        if (known === target || known === owner || known === SHARED || edgeType[edge] === EdgeType.weak)
          continue;
        owners[target] = known === UNOWNED ? owner : SHARED;
        stack[size++] = target;
      }
    }
  }
  return owners;
}
