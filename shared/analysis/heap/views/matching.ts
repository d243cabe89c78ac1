import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { NodeType } from '../../../model/heap/snapshot.ts';

/** Whether an ID means the same object in both snapshots of the same page load. */
export type Lineage = 'same' | 'different';

export interface Matching {
  lineage: Lineage;
  /** By node of the later snapshot: the same object in the earlier one, or -1. */
  earlier: Int32Array;
  isAdded: Uint8Array;
  isRemoved: Uint8Array;
}

/** V8 knows objects by address, so now and then a new one inherits the ID of one that died in its place. */
const MAX_CONFLICT_SHARE = 0.01;

/**
 * Pairs the nodes of two snapshots by ID. Nothing in a file says which page load it is from, and every
 * process counts IDs from 1, so the pairs themselves have to show it: in one load they agree on what they are,
 * and a global object is among them.
 */
export function matchNodes(before: HeapGraph, after: HeapGraph): Matching {
  const { nodeCount, nodeId, nodeType, nodeSite, sites } = after.snapshot;
  const was = before.snapshot;
  const earlier = new Int32Array(nodeCount).fill(-1);
  const isAdded = new Uint8Array(nodeCount).fill(1);
  const isRemoved = new Uint8Array(was.nodeCount).fill(1);
  const haveSameName = nameComparer(before, after);
  let pairs = 0;
  let conflicts = 0;
  let sharesGlobal = false;
  for (let node = 0; node < nodeCount; node++) {
    const twin = before.nodeById(nodeId[node]);
    if (twin < 0) continue;
    const type = nodeType[node];
    const isScripts = type === NodeType.object || type === NodeType.closure;
    if (isScripts) pairs++;
    // A string changes type when V8 flattens it.
    const isSameType =
      was.nodeType[twin] === type || (after.kind(node) === 'value' && before.kind(twin) === 'value');
    const isSameScript =
      nodeSite[node] === 0 ||
      was.nodeSite[twin] === 0 ||
      sites[nodeSite[node] - 1].scriptId === was.sites[was.nodeSite[twin] - 1].scriptId;
    if (!isSameType || (isScripts && !(isSameScript && haveSameName(twin, node)))) {
      if (isScripts) conflicts++;
      continue;
    }
    earlier[node] = twin;
    isAdded[node] = isRemoved[twin] = 0;
    sharesGlobal ||= after.kind(node) === 'global';
  }
  const hasGlobals = before.classes.some(({ kind }) => kind === 'global');
  const isSame = pairs > 0 && conflicts <= pairs * MAX_CONFLICT_SHARE && (sharesGlobal || !hasGlobals);
  return { lineage: isSame ? 'same' : 'different', earlier, isAdded, isRemoved };
}

/** Decodes each pair of names once, as long as the pairs repeat. */
function nameComparer(before: HeapGraph, after: HeapGraph): (twin: number, node: number) => boolean {
  const knownEqual = new Int32Array(after.snapshot.strings.count).fill(-1);
  return (twin, node) => {
    const [was, now] = [before.snapshot.nodeName[twin], after.snapshot.nodeName[node]];
    if (knownEqual[now] === was) return true;
    if (before.name(twin) !== after.name(node)) return false;
    knownEqual[now] = was;
    return true;
  };
}
