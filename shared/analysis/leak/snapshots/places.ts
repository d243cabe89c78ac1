import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { EdgeType } from '../../../model/heap/snapshot.ts';
import { isKeyed, isVisible } from '../../heap/paths/describe-hop.ts';
import type { PageTree } from './page-tree.ts';

/** Where objects are held: a path without its indexes, its dictionary keys and its depth in a list or a tree. */
export interface Place {
  /** The same for the same place in every snapshot of a page. */
  hash: number;
  parent?: Place;
  step: string;
  /** The hash of the objects' class, which is stable too. */
  classHash: number;
  count: number;
  /** With the engine's parts of the objects, such as a table or the pieces of a string. */
  bytes: number;
}

export interface Places {
  all: Place[];
  /** By node: an index into `all`. */
  placeOf: Int32Array;
  /** By node: 1 for an object that its place counts, 0 for a part of one. */
  isCounted: Uint8Array;
}

/** What the first snapshot had. A property name that came later is data, such as a cache's key. */
export interface Baseline {
  propertyNames: Set<string>;
  has(nodeId: number): boolean;
}

/** How far up a path a repeated step is looked for. */
const RECURSION_WINDOW = 16;
const NO_MEMBER = -1;

/** 48 bits from two FNV-style lanes: a heap has too many places for 32. */
function hashOf(text: string, seed = 0): number {
  let low = (seed % 2 ** 32) ^ 0x811c9dc5;
  let high = Math.floor(seed / 2 ** 32) ^ 0x1b873593;
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ (low >>> 15), 0x85ebca6b);
  }
  return (high >>> 16) * 2 ** 32 + (low >>> 0);
}

export function propertyNamesOf({ snapshot }: HeapGraph): Set<string> {
  const { edgeCount, edgeType, edgeName, strings } = snapshot;
  const used = new Set<number>();
  for (let edge = 0; edge < edgeCount; edge++)
    if (edgeType[edge] === EdgeType.property) used.add(edgeName[edge]);
  return new Set(Array.from(used, (name) => strings.get(name)));
}

/** A plain object's shape and a string's representation change as it is used, so they are left out. */
function stableClass(graph: HeapGraph, node: number): string {
  const name = graph.className(node);
  if (name.endsWith(' string)')) return '(string)';
  if (graph.kind(node) !== 'function') return name.startsWith('{') ? 'Object' : name;
  const site = graph.snapshot.sites[graph.snapshot.nodeSite[node] - 1];
  return site ? `function ${site.scriptId}:${site.line}:${site.column}` : 'function';
}

export function findPlaces(graph: HeapGraph, { order, parent }: PageTree, baseline: Baseline): Places {
  const { nodeCount, nodeId, nodeSite, selfBytes, edgeType, edgeName, strings } = graph.snapshot;
  const via = graph.holders.edge;
  const all: Place[] = [];
  const indexes = new Map<number, number>();
  const steps = new Map<string, number>();
  const isProgramName = new Map<number, boolean>();
  const placeOf = new Int32Array(nodeCount);
  const isCounted = new Uint8Array(nodeCount);
  /** By folded node: the last name on the way from the object above it. */
  const memberOf = new Int32Array(nodeCount).fill(NO_MEMBER);

  function intern(step: string, className: string, above?: Place): number {
    const hash = hashOf(step, above?.hash);
    const place = { hash, parent: above, step, classHash: hashOf(className), count: 0, bytes: 0 };
    const index = indexes.get(hash) ?? all.push(place) - 1;
    indexes.set(hash, index);
    return index;
  }

  function memberAt(source: number, edge: number): number {
    const name = edgeName[edge];
    if (edgeType[edge] === EdgeType.context) return name;
    if (edgeType[edge] !== EdgeType.property) return memberOf[source];
    const isKnown = isProgramName.get(name) ?? baseline.propertyNames.has(strings.get(name));
    isProgramName.set(name, isKnown);
    return isKnown && !isKeyed(graph, source, edge) ? name : NO_MEMBER;
  }

  /** A named step that was taken further up goes back there, so a chain of any length is a few places. */
  function stepFrom(from: number, member: number, node: number): number {
    const identity = graph.kind(node) === 'function' ? -nodeSite[node] - 1 : graph.classOf[node];
    const key = `${from} ${member} ${identity}`;
    const known = steps.get(key);
    if (known !== undefined) return known;
    const className = stableClass(graph, node);
    const step = `${member === NO_MEMBER ? '' : strings.get(member)}>${className}`;
    let earlier: Place | undefined = all[from];
    const window = member === NO_MEMBER ? 1 : RECURSION_WINDOW;
    for (let depth = 1; earlier && earlier.step !== step; depth++)
      earlier = depth < window ? earlier.parent : undefined;
    // Two arrays in a row are a table, and the inner ones may be what piles up.
    const isNesting = earlier === all[from] && member === NO_MEMBER && earlier.parent?.step !== step;
    const index =
      (earlier && !isNesting ? indexes.get(earlier.hash) : undefined) ?? intern(step, className, all[from]);
    steps.set(key, index);
    return index;
  }

  /** A dictionary's values have edges from the object itself. What only its table leads to is a key. */
  const isKey = (node: number, source: number): boolean =>
    graph.kind(node) === 'value' &&
    parent[source] >= 0 &&
    !isVisible(graph, source) &&
    graph.edgeName(via[source]) === 'properties';

  const start = intern('start', '');
  const inDocument = intern('document', '');
  for (const node of order) {
    const source = parent[node];
    const kind = graph.kind(node);
    const isDetached = kind === 'dom' && graph.className(node).startsWith('Detached');
    if (source < 0) placeOf[node] = start;
    // The shortest way to an element, or to a scope that many functions share, differs from snapshot to snapshot.
    else if (kind === 'dom' && !isDetached) placeOf[node] = inDocument;
    else if (kind === 'scope' && baseline.has(nodeId[node]))
      placeOf[node] = intern(`scope ${nodeId[node]}`, '');
    else {
      const member = memberAt(source, via[node]);
      const from = placeOf[source];
      const inTree = isDetached && member === NO_MEMBER && all[from].step.includes('>Detached ');
      const isPart =
        !isVisible(graph, node) || inTree || graph.kind(source) === 'value' || isKey(node, source);
      if (isPart) memberOf[node] = member;
      placeOf[node] = isPart ? from : stepFrom(from, member, node);
      isCounted[node] = isPart ? 0 : 1;
    }
    all[placeOf[node]].count += isCounted[node];
    all[placeOf[node]].bytes += selfBytes[node];
  }
  return { all, placeOf, isCounted };
}
