import type { CodeLocation } from '../../../report/location.ts';
import { EdgeType, ROOT, type Snapshot } from '../snapshot.ts';
import { foldBackingStores } from './backing-stores.ts';
import type { ClassKind } from './class-names.ts';
import { type Classification, classify, type HeapClass } from './classes.ts';
import { measureDistances } from './distances.ts';
import { spreadDomState } from './dom-state.ts';
import { buildDominatorTree, type DominatorTree } from './dominators.ts';
import { growHolderTree, type HolderTree } from './holder-tree.ts';
import { IdIndex } from './id-index.ts';
import { indexRetainers, type RetainerIndex } from './retainers.ts';
import { markRetainingEdges } from './retaining-edges.ts';
import { findScriptUrl } from './script-urls.ts';
import { findWeakMapEdgeNames } from './weak-maps.ts';

/** With every index built. */
const BYTES_PER_NODE = 80;
const BYTES_PER_EDGE = 13;

/**
 * A snapshot and what follows from it. Each index is built when first asked for.
 * Nodes and edges are indexes into the columns of `snapshot`, which hot loops should read directly.
 */
export class HeapGraph implements Classification {
  readonly snapshot: Snapshot;
  readonly classes: HeapClass[];
  readonly classOf: Int32Array;
  /** By string: see `findWeakMapEdgeNames`. */
  readonly weakMapTableIds: Uint32Array;
  #dominators?: DominatorTree;
  #holders?: HolderTree;
  #distances?: Int32Array;
  #retainers?: RetainerIndex;
  #ids?: IdIndex;
  readonly #scriptUrls = new Map<number, string>();
  readonly #stringIndexes = new Map<string, number>();

  constructor(snapshot: Snapshot) {
    spreadDomState(snapshot);
    foldBackingStores(snapshot);
    this.snapshot = snapshot;
    this.weakMapTableIds = findWeakMapEdgeNames(snapshot.strings);
    ({ classes: this.classes, classOf: this.classOf } = classify(snapshot));
  }

  get dominators(): DominatorTree {
    const { snapshot } = this;
    this.#dominators ??= buildDominatorTree(
      { ...snapshot, retains: markRetainingEdges(snapshot, this.weakMapTableIds) },
      snapshot.selfBytes,
    );
    return this.#dominators;
  }

  get holders(): HolderTree {
    this.#holders ??= growHolderTree(this.snapshot, this.weakMapTableIds);
    return this.#holders;
  }

  get distances(): Int32Array {
    this.#distances ??= measureDistances(this.snapshot, this.weakMapTableIds);
    return this.#distances;
  }

  /** The figure that DevTools gives as the total. */
  get totalBytes(): number {
    return this.dominators.retainedBytes[ROOT] + this.snapshot.extraNativeBytes;
  }

  /** The most memory that this graph will take. */
  get footprintBytes(): number {
    const { nodeCount, edgeCount, strings } = this.snapshot;
    return nodeCount * BYTES_PER_NODE + edgeCount * BYTES_PER_EDGE + strings.sizeBytes;
  }

  /** -1 if no node has this ID. */
  nodeById(id: number): number {
    this.#ids ??= new IdIndex(this.snapshot.nodeId);
    return this.#ids.find(id);
  }

  /** As in the file: a constructor's or a function's name, a string's text, an element's start tag. */
  name(node: number): string {
    return this.snapshot.strings.get(this.snapshot.nodeName[node]);
  }

  className(node: number): string {
    return this.classes[this.classOf[node]].name;
  }

  kind(node: number): ClassKind {
    return this.classes[this.classOf[node]].kind;
  }

  /** Where a function starts, or an object's constructor. */
  location(node: number): CodeLocation | undefined {
    const location = this.siteLocation(this.snapshot.nodeSite[node]);
    return location && { ...location, functionName: this.name(node) || undefined };
  }

  siteLocation(siteNumber: number): CodeLocation | undefined {
    if (siteNumber === 0) return undefined;
    const site = this.snapshot.sites[siteNumber - 1];
    const url = this.#scriptUrls.get(site.scriptId) ?? findScriptUrl(this, site);
    this.#scriptUrls.set(site.scriptId, url);
    return { url, line: site.line + 1, column: site.column + 1, scriptId: String(site.scriptId) };
  }

  /** A property's or a variable's name, or an index. */
  edgeName(edge: number): string {
    const { edgeName, strings } = this.snapshot;
    return this.hasNumberForName(edge) ? String(edgeName[edge]) : strings.get(edgeName[edge]);
  }

  hasNumberForName(edge: number): boolean {
    const type = this.snapshot.edgeType[edge];
    return type === EdgeType.element || type === EdgeType.hidden;
  }

  edgeSource(edge: number): number {
    const { firstEdge, nodeCount } = this.snapshot;
    let low = 0;
    for (let high = nodeCount - 1; low < high; ) {
      const middle = (low + high + 1) >>> 1;
      if (firstEdge[middle] <= edge) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The edges that point at a node, weak ones included. */
  retainerEdges(node: number): Uint32Array {
    this.#retainers ??= indexRetainers(this.snapshot);
    const { first, edges } = this.#retainers;
    return edges.subarray(first[node], first[node + 1]);
  }

  /** The target of one of the engine's own edges, such as `context`, `table` or `shared`. */
  child(node: number, internalName: string): number | undefined {
    const { firstEdge, edgeType, edgeName, edgeTarget, strings } = this.snapshot;
    const name = this.#stringIndexes.get(internalName) ?? strings.indexOf(internalName);
    this.#stringIndexes.set(internalName, name);
    for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++)
      if (edgeName[edge] === name && edgeType[edge] === EdgeType.internal) return edgeTarget[edge];
    return undefined;
  }

  /** The sum of the nodes' retained sizes, with one that another of them retains counted once. */
  retainedBytesOf(nodes: ArrayLike<number>): number {
    const { position, nodeAt, span, retainedBytes } = this.dominators;
    let total = 0;
    let coveredUntil = 0;
    for (const at of Int32Array.from(nodes, (node) => position[node]).sort()) {
      if (at < coveredUntil) continue;
      total += retainedBytes[nodeAt[at]];
      coveredUntil = at + span[at];
    }
    return total;
  }
}
