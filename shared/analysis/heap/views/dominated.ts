import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { ROOT } from '../../../model/heap/snapshot.ts';
import { isVisible } from '../paths/describe-hop.ts';
import { type ClassShare, ClassTally } from './class-share.ts';

/** Both ways along the dominator tree from a set of nodes. */
export interface Dominated {
  retainedBytes: number;
  /** What would be freed with them, themselves included. */
  contents: ClassShare[];
  /** The nearest objects without which they would be freed, with how many of them each class accounts for. */
  dominators: ClassShare[];
  /** How many no single object dominates. */
  sharedCount: number;
}

export function findDominated(graph: HeapGraph, nodes: number[], limit: number): Dominated {
  const { position, nodeAt, span, dominator, retainedBytes } = graph.dominators;
  const contents = new ClassTally(graph);
  const dominators = new ClassTally(graph);
  let sharedCount = 0;
  let coveredUntil = 0;
  for (const start of Int32Array.from(nodes, (node) => position[node]).sort()) {
    if (start < coveredUntil) continue;
    coveredUntil = start + span[start];
    for (let at = start; at < coveredUntil; at++) contents.add(nodeAt[at]);
    let above = dominator[nodeAt[start]];
    while (above !== ROOT && !isVisible(graph, above) && graph.kind(above) !== 'scope')
      above = dominator[above];
    if (above === ROOT) sharedCount++;
    else dominators.add(above, retainedBytes[nodeAt[start]]);
  }
  return {
    retainedBytes: contents.bytes,
    contents: contents.top(limit, true),
    dominators: dominators.top(limit, true),
    sharedCount,
  };
}
