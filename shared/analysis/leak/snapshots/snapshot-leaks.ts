import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { EdgeType } from '../../../model/heap/snapshot.ts';
import { GROWN_COLLECTIONS } from '../../../model/leak/counters.ts';
import { isVisible } from '../../heap/paths/describe-hop.ts';
import type { Schedule } from '../trend.ts';
import { describeAccumulation, describeContainer, type SnapshotLeak } from './describe-leak.ts';
import { type Accumulation, findAccumulations, findSizeGrowth } from './growth.ts';
import type { History, Latest } from './history.ts';

const MAX_PILES = 40;

/** A snapshot gives no lengths. The census has them, and points at the collections that grew. */
function markedCollections(graph: HeapGraph): Map<string, number> {
  const { edgeCount, edgeType, edgeName, edgeTarget, firstEdge, strings } = graph.snapshot;
  const name = strings.indexOf(GROWN_COLLECTIONS);
  const marked = new Map<string, number>();
  for (let edge = 0; edge < edgeCount; edge++) {
    if (edgeName[edge] !== name || edgeType[edge] !== EdgeType.property) continue;
    const list = edgeTarget[edge];
    for (let each = firstEdge[list]; each < firstEdge[list + 1]; each++)
      if (edgeType[each] === EdgeType.property) marked.set(graph.edgeName(each), edgeTarget[each]);
  }
  return marked;
}

/** The objects that hold the first and the last of an accumulation, past the engine's own nodes and any that are new. */
function containersOf({ graph, parent, birth }: Latest, { members }: Accumulation): number[] {
  return [members[0], members[members.length - 1]].map((member) => {
    let at = parent[member];
    while (at >= 0 && (!isVisible(graph, at) || birth[at] > 0)) at = parent[at];
    return at;
  });
}

/** `counterKeys` names the collections whose length the census saw grow. */
export function snapshotLeaks(history: History, schedule: Schedule, counterKeys: string[]): SnapshotLeak[] {
  const { latest } = history;
  const { graph, parent } = latest;
  const accumulations = findAccumulations(history, schedule)
    .sort((a, b) => b.held.length - a.held.length)
    .slice(0, MAX_PILES);
  const marked = markedCollections(graph);
  const told = new Set<number>();
  const leaks = accumulations.map((accumulation): SnapshotLeak => {
    const containers = containersOf(latest, accumulation);
    for (const node of containers) told.add(node);
    const keys = counterKeys.filter((key) => containers.includes(marked.get(key) ?? -1));
    return { ...describeAccumulation(latest, accumulation, schedule), counterKeys: keys };
  });
  for (const key of counterKeys) {
    const node = marked.get(key);
    if (node === undefined || parent[node] < 0 || told.has(node)) continue;
    told.add(node);
    leaks.push({ ...describeContainer(graph, { node }), certain: false, counterKeys: [key] });
  }
  for (const growth of findSizeGrowth(history, schedule))
    if (!told.has(growth.node)) leaks.push(describeContainer(graph, growth));
  return leaks;
}
