import type { CodeLocation } from '../../../report/location.ts';
import type { ClassKind } from './class-names.ts';
import type { HeapGraph } from './heap-graph.ts';

export interface ClassTotal {
  /** Into `graph.classes`. */
  classIndex: number;
  name: string;
  kind: ClassKind;
  location?: CodeLocation;
  count: number;
  selfBytes: number;
  /** An instance that another instance retains is counted once. */
  retainedBytes: number;
}

/**
 * Totals for each class, largest retained size first. As in DevTools, nodes of no size are not counted.
 * `only` has a 1 for each node to count.
 */
export function totalByClass(graph: HeapGraph, only?: Uint8Array): ClassTotal[] {
  const { classes, classOf } = graph;
  const { nodeCount, selfBytes } = graph.snapshot;
  const { nodeAt, span, retainedBytes } = graph.dominators;
  const counts = new Int32Array(classes.length);
  const selves = new Float64Array(classes.length);
  const retained = new Float64Array(classes.length);
  const coveredUntil = new Int32Array(classes.length);
  for (let at = 0; at < nodeCount; at++) {
    const node = nodeAt[at];
    if (selfBytes[node] === 0 || (only !== undefined && only[node] === 0)) continue;
    const index = classOf[node];
    counts[index]++;
    selves[index] += selfBytes[node];
    if (at < coveredUntil[index]) continue;
    retained[index] += retainedBytes[node];
    coveredUntil[index] = at + span[at];
  }
  const totals: ClassTotal[] = [];
  for (const [classIndex, { name, kind, site }] of classes.entries()) {
    if (counts[classIndex] === 0) continue;
    const location = graph.siteLocation(site);
    totals.push({
      classIndex,
      name,
      kind,
      location: location && { ...location, functionName: name },
      count: counts[classIndex],
      selfBytes: selves[classIndex],
      retainedBytes: retained[classIndex],
    });
  }
  return totals.sort((a, b) => b.retainedBytes - a.retainedBytes || b.selfBytes - a.selfBytes);
}
