import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { EdgeType } from '../../../model/heap/snapshot.ts';
import { GROWN_COLLECTIONS } from '../../../model/leak/counters.ts';
import { isVisible } from '../../heap/paths/describe-hop.ts';
import type { Schedule } from '../trend.ts';
import { describeContainer, describePile, type SnapshotLeak } from './describe-leak.ts';
import type { History, Latest } from './history.ts';
import { findPiles, findSwellings, type Pile } from './piles.ts';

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

/** Every node that refers to one of the pile's objects, through the engine's own nodes if need be. */
function containersOf({ graph }: Latest, { members }: Pile): number[] {
  const found = new Set([members[0], members[members.length - 1]]);
  for (const node of found) {
    const isTable = !isVisible(graph, node) && graph.kind(node) !== 'scope' && found.size < 100;
    if (!isTable && !members.includes(node)) continue;
    for (const edge of graph.retainerEdges(node).subarray(0, 20)) found.add(graph.edgeSource(edge));
  }
  return [...found];
}

/** `counterKeys` names the collections whose length the census saw grow. */
export function snapshotLeaks(history: History, schedule: Schedule, counterKeys: string[]): SnapshotLeak[] {
  const { latest } = history;
  const { graph, parent } = latest;
  const piles = findPiles(history, schedule)
    .sort((a, b) => b.held.length - a.held.length)
    .slice(0, MAX_PILES);
  const told = new Set(piles.flatMap((pile) => containersOf(latest, pile)));
  const leaks = piles.map((pile) => describePile(latest, pile, schedule));
  const marked = markedCollections(graph);
  for (const counterKey of counterKeys) {
    const node = marked.get(counterKey);
    if (node === undefined || parent[node] < 0 || told.has(node)) continue;
    told.add(node);
    leaks.push({ ...describeContainer(graph, { node }), counterKey });
  }
  for (const swelling of findSwellings(history, schedule))
    if (!told.has(swelling.node)) leaks.push(describeContainer(graph, swelling));
  return leaks;
}
