import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { IdIndex } from '../../../model/heap/graph/id-index.ts';
import { NodeType } from '../../../model/heap/snapshot.ts';
import { type PageTree, pageTree } from './page-tree.ts';
import { type Baseline, findPlaces, type Place, type Places, propertyNamesOf } from './places.ts';

/** What is kept of a snapshot once the next has been taken. */
interface Digest {
  ids: IdIndex;
  places: Map<number, Pick<Place, 'count' | 'bytes'>>;
  classCounts: Map<number, number>;
}

export interface Latest extends PageTree, Places {
  graph: HeapGraph;
  /** By node: the first snapshot that has it. V8 keeps an object's ID for as long as it lives. */
  birth: Uint8Array;
}

/** The snapshots of one hunt: the latest whole, and a digest of each. */
export class History {
  readonly #digests: Digest[] = [];
  #baseline?: Baseline;
  #latest?: Latest;

  get latest(): Latest {
    if (!this.#latest) throw new Error('The hunt has no snapshot');
    return this.#latest;
  }

  add(graph: HeapGraph): void {
    this.#latest = undefined;
    const { nodeCount, nodeId } = graph.snapshot;
    const ids = new IdIndex(nodeId);
    this.#baseline ??= { propertyNames: propertyNamesOf(graph), has: presenceIn(ids) };
    const tree = pageTree(graph);
    const places = findPlaces(graph, tree, this.#baseline);
    const classCounts = new Map<number, number>();
    for (const { classHash, count } of places.all)
      classCounts.set(classHash, (classCounts.get(classHash) ?? 0) + count);
    const totals = new Map(places.all.map(({ hash, count, bytes }) => [hash, { count, bytes }]));
    const digests = this.#digests;
    digests.push({ ids, places: totals, classCounts });
    const birth = new Uint8Array(nodeCount);
    for (const node of tree.order) {
      if (!hasLastingId(graph, node)) birth[node] = birth[tree.parent[node]] ?? 0;
      else while (digests[birth[node]].ids.find(nodeId[node]) < 0) birth[node]++;
    }
    this.#latest = { graph, birth, ...tree, ...places };
  }

  /** One value for each snapshot; 0 where it did not have the place. */
  seriesOf({ hash }: Place, measure: 'count' | 'bytes'): number[] {
    return this.#digests.map(({ places }) => places.get(hash)?.[measure] ?? 0);
  }

  classSeriesOf({ classHash }: Place): number[] {
    return this.#digests.map(({ classCounts }) => classCounts.get(classHash) ?? 0);
  }
}

/**
 * Blink's own objects have even IDs, which tracking renews and a reused address inherits. The bytes of a buffer or an
 * external string get a new ID in every snapshot. Both are as old as their holder.
 */
function hasLastingId(graph: HeapGraph, node: number): boolean {
  const { nodeId, nodeType, nodeName, strings } = graph.snapshot;
  if (nodeId[node] % 2 === 0) return false;
  return nodeType[node] !== NodeType.native || !strings.get(nodeName[node]).startsWith('system / ');
}

/** Made out here, so that the closure does not keep the first graph alive. */
function presenceIn(ids: IdIndex): Baseline['has'] {
  return (nodeId) => ids.find(nodeId) >= 0;
}
