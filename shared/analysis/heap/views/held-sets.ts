import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { HeldBy, NO_EDGE } from '../../../model/heap/graph/holder-tree.ts';
import { isVisible } from '../paths/describe-hop.ts';
import { groupByPath } from '../paths/path-groups.ts';

/** Some marked nodes that hang on the rest of the heap in the same way. */
export interface HeldSet {
  /** The marked objects that an unmarked one holds. */
  heads: number[];
  example: number;
  /** The heads, and the marked nodes that are reached through them. */
  members: number[];
}

const NONE = -1;

/** Explains a set of nodes (the new ones, the detached ones) by where it hangs on the rest of the heap. */
export function findHeldSets(graph: HeapGraph, marked: Uint8Array): HeldSet[] {
  const { nodeCount } = graph.snapshot;
  const { edge: via, heldBy } = graph.holders;
  // By node: its head plus one, NONE, or 0 while unknown.
  const headOf = new Int32Array(nodeCount);
  const heads: number[] = [];
  const below: number[] = [];
  for (let start = marked.indexOf(1); start >= 0; start = marked.indexOf(1, start + 1)) {
    if (heldBy[start] === HeldBy.nothing || heldBy[start] === HeldBy.engine) continue;
    let top = start;
    while (headOf[top] === 0) {
      if (via[top] === NO_EDGE || (!marked[top] && isVisible(graph, top))) headOf[top] = NONE;
      else {
        below.push(top);
        top = graph.edgeSource(via[top]);
      }
    }
    let head = headOf[top];
    for (let node = below.pop(); node !== undefined; node = below.pop()) {
      if (head === NONE && isVisible(graph, node)) {
        heads.push(node);
        head = node + 1;
      }
      headOf[node] = head;
    }
  }

  const sets: HeldSet[] = groupByPath(graph, heads).map(({ nodes, example }) => ({
    heads: nodes,
    example,
    members: [],
  }));
  const setOfHead = new Int32Array(nodeCount);
  for (const [index, set] of sets.entries()) for (const head of set.heads) setOfHead[head] = index;
  for (let node = 0; node < nodeCount; node++)
    if (marked[node] && headOf[node] > 0) sets[setOfHead[headOf[node] - 1]].members.push(node);
  return sets;
}
