import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { HeldBy } from '../../../model/heap/graph/holder-tree.ts';
import type { RetainerPath } from '../paths/path.ts';
import { retainerPath } from '../paths/retainer-path.ts';
import { heaviest, nodesOfClasses } from './class-share.ts';
import { findHeldSets } from './held-sets.ts';

export interface DetachedGroup {
  path: RetainerPath;
  trees: number;
  nodes: number;
  retainedBytes: number;
}

export interface DetachedDom {
  /** False for a snapshot that has no marks for it, such as one from Node. */
  measured: boolean;
  nodes: number;
  retainedBytes: number;
  /** To the detached node that retains the most. */
  largest?: RetainerPath;
  groups: DetachedGroup[];
}

/** DOM nodes that are in no document and still alive. */
export function findDetachedDom(graph: HeapGraph, groupLimit: number): DetachedDom {
  const domClasses = [...graph.classes.keys()].filter((index) => graph.classes[index].kind === 'dom');
  const detachedClasses = domClasses.filter((index) => graph.classes[index].name.startsWith('Detached '));
  const found = detachedClasses.length > 0 ? nodesOfClasses(graph, detachedClasses) : [];
  const nodes = found.filter((node) => graph.holders.heldBy[node] !== HeldBy.nothing);
  const [largest] = heaviest(nodes, graph.dominators.retainedBytes, 1);
  return {
    measured: domClasses.length > 0,
    nodes: nodes.length,
    retainedBytes: graph.retainedBytesOf(nodes),
    largest: largest === undefined ? undefined : retainerPath(graph, largest),
    groups: groupLimit > 0 && nodes.length > 0 ? groupTrees(graph, nodes, groupLimit) : [],
  };
}

function groupTrees(graph: HeapGraph, nodes: number[], limit: number): DetachedGroup[] {
  const marked = new Uint8Array(graph.snapshot.nodeCount);
  for (const node of nodes) marked[node] = 1;
  return findHeldSets(graph, marked)
    .map((set) => ({ set, retainedBytes: graph.retainedBytesOf(set.members) }))
    .sort((a, b) => b.retainedBytes - a.retainedBytes)
    .slice(0, limit)
    .map(({ set, retainedBytes }) => ({
      path: retainerPath(graph, set.example),
      trees: set.heads.length,
      nodes: set.members.length,
      retainedBytes,
    }));
}
