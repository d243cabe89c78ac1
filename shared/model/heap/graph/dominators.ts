import { type FlowGraph, ROOT_NUMBER, type SpanningTree, spanDepthFirst } from './depth-first.ts';

/**
 * The dominator tree, laid out in its own preorder: what the node at a position retains is the run of
 * `span[position]` positions that starts there. That makes sums over any set of nodes one pass.
 */
export interface DominatorTree {
  /** By node. The root dominates itself. */
  dominator: Int32Array;
  /** By node. */
  retainedBytes: Float64Array;
  /** By node. */
  position: Int32Array;
  /** By position. */
  nodeAt: Int32Array;
  /** By position. */
  span: Int32Array;
}

export function buildDominatorTree(graph: FlowGraph, selfBytes: Float64Array): DominatorTree {
  const tree = spanDepthFirst(graph);
  const { idom, spare } = findImmediateDominators(graph, tree);
  return layOut(graph.nodeCount, tree, idom, spare, selfBytes);
}

/**
 * Lists, for each node, the later-numbered nodes with an edge to it: the only predecessors that
 * Lengauer-Tarjan has to evaluate. Turns `lateEdgeCount` into the start of each list.
 * The lists keep the order of the search, so that evaluating one walks through memory in one direction.
 */
function listLateSources({ lateEdges, lateEdgesEnd, lateEdgeCount: starts }: SpanningTree): Int32Array {
  for (let number = 1; number < starts.length; number++) starts[number] += starts[number - 1];
  const sources = new Int32Array(lateEdgesEnd / 2);
  for (let at = 0; at < lateEdgesEnd; at += 2) sources[--starts[lateEdges[at + 1]]] = lateEdges[at];
  return sources;
}

/**
 * Lengauer-Tarjan with path compression. Semi-NCA is a little quicker on most heaps, but quadratic on a long
 * list whose items are also held elsewhere. `spare` is a column that is no longer needed.
 */
function findImmediateDominators(
  graph: FlowGraph,
  tree: SpanningTree,
): { idom: Int32Array; spare: Int32Array } {
  const sources = listLateSources(tree);
  const { semi, lateEdgeCount: starts, parent: ancestor } = tree;
  const label = new Int32Array(semi.length);
  const bucket = new Int32Array(semi.length);
  // While a node waits in a bucket, its place here links to the next one in that bucket.
  const idom = new Int32Array(semi.length);
  const path = new Int32Array(semi.length);

  /** The node of lowest semidominator from `start` up, among those numbered above `limit`. */
  const evaluate = (start: number, limit: number): number => {
    let depth = 0;
    let top = start;
    for (; ancestor[top] > limit; top = ancestor[top]) path[depth++] = top;
    const forestRoot = ancestor[top];
    let best = label[top];
    while (depth > 0) {
      const below = path[--depth];
      if (semi[best] < semi[label[below]]) label[below] = best;
      else best = label[below];
      ancestor[below] = forestRoot;
    }
    return best;
  };

  for (let number = graph.nodeCount; number >= ROOT_NUMBER; number--) {
    for (let waiting = bucket[number]; waiting !== 0; ) {
      const next = idom[waiting];
      const best = evaluate(waiting, number);
      idom[waiting] = semi[best] < number ? best : number;
      waiting = next;
    }
    let lowest = semi[number];
    for (let at = starts[number], end = starts[number + 1]; at < end && lowest > ROOT_NUMBER; at++) {
      const candidate = semi[evaluate(sources[at], number)];
      if (candidate < lowest) lowest = candidate;
    }
    semi[number] = lowest;
    label[number] = number;
    if (lowest === ancestor[number] || lowest === ROOT_NUMBER) idom[number] = lowest;
    else {
      idom[number] = bucket[lowest];
      bucket[lowest] = number;
    }
  }
  for (let number = ROOT_NUMBER + 1; number <= graph.nodeCount; number++)
    if (idom[number] !== semi[number]) idom[number] = idom[idom[number]];
  return { idom, spare: label };
}

/** Reuses the search's columns, which would otherwise double the peak of memory until they are collected. */
function layOut(
  nodeCount: number,
  tree: SpanningTree,
  idom: Int32Array,
  spare: Int32Array,
  selfBytes: Float64Array,
): DominatorTree {
  const {
    nodeAt: nodeOfNumber,
    numberOf: position,
    parent: dominator,
    semi: nodeAt,
    lateEdgeCount: span,
  } = tree;
  const retainedBytes = selfBytes.slice();
  // Holds the size of a node's subtree until the node is placed, then the position of its next child.
  const room = spare.fill(1);
  for (let number = nodeCount; number > ROOT_NUMBER; number--) {
    const above = idom[number];
    room[above] += room[number];
    retainedBytes[nodeOfNumber[above]] += retainedBytes[nodeOfNumber[number]];
  }
  for (let number = ROOT_NUMBER; number <= nodeCount; number++) {
    const node = nodeOfNumber[number];
    const above = idom[number];
    const size = room[number];
    const at = number === ROOT_NUMBER ? 0 : room[above];
    room[above] += size;
    room[number] = at + 1;
    position[node] = at;
    dominator[node] = nodeOfNumber[above];
    nodeAt[at] = node;
    span[at] = size;
  }
  const trim = (column: Int32Array): Int32Array => column.subarray(0, nodeCount);
  return {
    dominator: trim(dominator),
    retainedBytes,
    position: trim(position),
    nodeAt: trim(nodeAt),
    span: trim(span),
  };
}
