import { PEN_SCRIPT_URL } from '../../../base/identity.ts';
import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import type { CodeLocation } from '../../../report/location.ts';

/** How much of some set of nodes is of one class. */
export interface ClassShare {
  name: string;
  location?: CodeLocation;
  count: number;
  bytes: number;
}

export const isPens = ({ location }: { location?: CodeLocation }): boolean =>
  location?.url === PEN_SCRIPT_URL;

export function nameClass(graph: HeapGraph, classIndex: number): Pick<ClassShare, 'name' | 'location'> {
  const { name, site } = graph.classes[classIndex];
  const location = graph.siteLocation(site);
  return { name, location: location && { ...location, functionName: name } };
}

/** Counts nodes and their bytes by class. */
export class ClassTally {
  bytes = 0;
  readonly byClass = new Map<number, { count: number; bytes: number }>();
  readonly #graph: HeapGraph;

  constructor(graph: HeapGraph) {
    this.#graph = graph;
  }

  add(node: number, bytes = this.#graph.snapshot.selfBytes[node]): void {
    if (bytes === 0) return;
    const classIndex = this.#graph.classOf[node];
    const known = this.byClass.get(classIndex);
    if (known) {
      known.count++;
      known.bytes += bytes;
    } else this.byClass.set(classIndex, { count: 1, bytes });
    this.bytes += bytes;
  }

  /** Most bytes first. Without `internals`, only classes that a developer would know. */
  top(limit: number, internals = false): ClassShare[] {
    const isShown = (index: number): boolean =>
      internals || !['internal', 'scope'].includes(this.#graph.classes[index].kind);
    return [...this.byClass]
      .filter(([index]) => isShown(index))
      .sort(([, a], [, b]) => b.bytes - a.bytes)
      .slice(0, limit)
      .map(([index, share]) => ({ ...nameClass(this.#graph, index), ...share }));
  }
}

export function nodesOfClasses(graph: HeapGraph, classIndexes: number[]): number[] {
  const wanted = new Uint8Array(graph.classes.length);
  for (const index of classIndexes) wanted[index] = 1;
  const { nodeCount, selfBytes } = graph.snapshot;
  const { classOf } = graph;
  const nodes: number[] = [];
  for (let node = 0; node < nodeCount; node++)
    if (wanted[classOf[node]] && selfBytes[node] > 0) nodes.push(node);
  return nodes;
}

/** The `limit` nodes with the highest `weights`, highest first. */
export function heaviest(nodes: Iterable<number>, weights: Float64Array, limit: number): number[] {
  let kept: number[] = [];
  let floor = -1;
  const trim = (): number[] => kept.sort((a, b) => weights[b] - weights[a] || a - b).slice(0, limit);
  for (const node of nodes) {
    if (weights[node] <= floor || kept.push(node) < 4 * limit) continue;
    kept = trim();
    floor = weights[kept[limit - 1]];
  }
  return trim();
}
