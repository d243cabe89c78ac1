import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { HeldBy, NO_EDGE } from '../../../model/heap/graph/holder-tree.ts';
import { EdgeType } from '../../../model/heap/snapshot.ts';
import type { RetainerPath } from '../paths/path.ts';
import { groupByPath } from '../paths/path-groups.ts';
import { edgesTo, retainerPath } from '../paths/retainer-path.ts';

export interface HeldGroup {
  path: RetainerPath;
  count: number;
  retainedBytes: number;
}

export interface HeldGroups {
  count: number;
  retainedBytes: number;
  groupCount: number;
  groups: HeldGroup[];
}

export function heldGroups(graph: HeapGraph, nodes: number[], limit: number): HeldGroups {
  const groups = groupByPath(graph, nodes);
  return {
    count: nodes.length,
    retainedBytes: graph.retainedBytesOf(nodes),
    groupCount: groups.length,
    groups: groups.slice(0, limit).map(({ example, nodes: members, retainedBytes }) => ({
      path: retainerPath(graph, example),
      count: members.length,
      retainedBytes,
    })),
  };
}

const MAX_EXAMINED = 200;

/**
 * The other references that would keep a node alive without its usual path: one path for each.
 * References from what the node itself holds, such as a child's link to its parent, are not among them.
 */
export function otherPaths(graph: HeapGraph, node: number, limit: number): RetainerPath[] {
  const { edgeType, edgeTarget } = graph.snapshot;
  const { edge: via, heldBy } = graph.holders;
  const paths: RetainerPath[] = [];
  // The one scope that holds a node may itself be held by several closures.
  const tail: number[] = [];
  let examined = 0;
  for (let current = node; ; current = graph.edgeSource(tail[0])) {
    for (const edge of graph.retainerEdges(current)) {
      if (paths.length >= limit || examined >= MAX_EXAMINED) return paths;
      if (edge === via[current] || edgeType[edge] === EdgeType.weak || edgeType[edge] === EdgeType.shortcut)
        continue;
      const source = graph.edgeSource(edge);
      const isEngines = heldBy[source] === HeldBy.nothing || heldBy[source] === HeldBy.engine;
      if (isEngines || isEcho(graph, source, edge)) continue;
      examined++;
      const edges = edgesTo(graph, source);
      if (edges.some((earlier) => edgeTarget[earlier] === node || edgeTarget[earlier] === current)) continue;
      paths.push(retainerPath(graph, node, [...edges, edge, ...tail]));
    }
    if (via[current] === NO_EDGE) return paths;
    const above = graph.edgeSource(via[current]);
    if (graph.kind(above) !== 'scope') return paths;
    tail.unshift(via[current]);
  }
}

/** A property shows twice: on the object, and in the store or cell where the engine keeps it. */
function isEcho(graph: HeapGraph, source: number, edge: number): boolean {
  const { edgeType, edgeName } = graph.snapshot;
  if (edgeType[edge] === EdgeType.internal && graph.weakMapTableIds[edgeName[edge]] > 0) return true;
  return (
    graph.kind(source) === 'internal' &&
    /^(\(object (elements|properties)\)|system \/ Property(Cell|Array)|\((Traced|Internalized) \w+\))$/.test(
      graph.name(source),
    )
  );
}
