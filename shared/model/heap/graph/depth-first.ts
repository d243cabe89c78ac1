import { ROOT } from '../snapshot.ts';

export interface FlowGraph {
  nodeCount: number;
  firstEdge: Uint32Array;
  edgeTarget: Uint32Array;
  /** 1 for each edge that counts. */
  retains: Uint8Array;
}

/** A depth-first spanning tree. Nodes are numbered from 1 in preorder, and all but `numberOf` go by number. */
export interface SpanningTree {
  numberOf: Int32Array;
  nodeAt: Int32Array;
  parent: Int32Array;
  /** The lowest-numbered node with an edge to it, not counting those numbered after it. */
  semi: Int32Array;
  /** How many edges come to it from nodes numbered after it. */
  lateEdgeCount: Int32Array;
  /** Those edges as pairs of source and target, up to `lateEdgesEnd`. Room that is never written takes no memory. */
  lateEdges: Int32Array;
  lateEdgesEnd: number;
}

export const ROOT_NUMBER = 1;

/**
 * Numbers every node. As in DevTools, what the root does not reach is hung under it: first the nodes that
 * nothing retains, each with all that it reaches, then each node of the cycles that remain.
 */
export function spanDepthFirst(graph: FlowGraph): SpanningTree {
  const { nodeCount } = graph;
  const column = (): Int32Array => new Int32Array(nodeCount + 2);
  const tree = {
    numberOf: column(),
    nodeAt: column(),
    parent: column(),
    semi: column(),
    lateEdgeCount: column(),
    lateEdges: new Int32Array(2 * graph.edgeTarget.length),
    lateEdgesEnd: 0,
  };
  const resumeAt = column();
  let last = 0;
  const hang = (node: number): void => {
    tree.numberOf[node] = ++last;
    tree.nodeAt[last] = node;
    tree.parent[last] = tree.semi[last] = ROOT_NUMBER;
  };
  hang(ROOT);
  last = descend(graph, tree, resumeAt, last, last);
  if (last === nodeCount) return tree;

  const { unreached, retained } = findUnreached(graph, tree.numberOf);
  for (const node of unreached) {
    if (retained[node]) continue;
    hang(node);
    last = descend(graph, tree, resumeAt, last, last);
  }
  const firstInCycle = last + 1;
  for (const node of unreached) if (tree.numberOf[node] === 0) hang(node);
  for (let number = firstInCycle; number <= last; number++) descend(graph, tree, resumeAt, number, last);
  return tree;
}

/** Walks with `parent` as its stack, so depth costs nothing. Returns the last number given. */
function descend(
  graph: FlowGraph,
  tree: SpanningTree,
  resumeAt: Int32Array,
  start: number,
  last: number,
): number {
  const { firstEdge, edgeTarget, retains } = graph;
  const { numberOf, nodeAt, parent, semi, lateEdgeCount, lateEdges } = tree;
  let free = tree.lateEdgesEnd;
  let given = last;
  let current = start;
  let edge = firstEdge[nodeAt[start]] | 0;
  let end = firstEdge[nodeAt[start] + 1] | 0;
  for (;;) {
    while (edge < end) {
      if (retains[edge++] === 0) continue;
      const target = edgeTarget[edge - 1];
      const number = numberOf[target];
      if (number === 0) {
        resumeAt[current] = edge;
        numberOf[target] = ++given;
        nodeAt[given] = target;
        parent[given] = semi[given] = current;
        current = given;
        edge = firstEdge[target] | 0;
        end = firstEdge[target + 1] | 0;
      } else if (number < current) {
        lateEdges[free++] = current;
        lateEdges[free++] = number;
        lateEdgeCount[number]++;
      } else if (current < semi[number]) semi[number] = current;
    }
    if (current === start) break;
    current = parent[current];
    edge = resumeAt[current];
    end = firstEdge[nodeAt[current] + 1] | 0;
  }
  tree.lateEdgesEnd = free;
  return given;
}

function findUnreached(
  graph: FlowGraph,
  numberOf: Int32Array,
): { unreached: number[]; retained: Uint8Array } {
  const { nodeCount, firstEdge, edgeTarget, retains } = graph;
  const unreached: number[] = [];
  const retained = new Uint8Array(nodeCount);
  for (let node = numberOf.indexOf(0); node < nodeCount; node = numberOf.indexOf(0, node + 1)) {
    unreached.push(node);
    for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++)
      if (retains[edge]) retained[edgeTarget[edge]] = 1;
  }
  return { unreached, retained };
}
