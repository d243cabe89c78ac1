import { sumOf } from '../../../base/collections.ts';
import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { DomState } from '../../../model/heap/snapshot.ts';
import type { CodeLocation } from '../../../report/location.ts';
import { isVisible, labelOf } from '../../heap/paths/describe-hop.ts';
import type { RetainerPath } from '../../heap/paths/path.ts';
import { retainerPath } from '../../heap/paths/retainer-path.ts';
import type { Kept, LeakKind } from '../leak.ts';
import type { Schedule } from '../trend.ts';
import { type Accumulation, type SizeGrowth, steadyIntervals } from './growth.ts';
import type { Latest } from './history.ts';

/** A leak as the snapshots show it, before its locations are mapped. */
export interface SnapshotLeak {
  kind: LeakKind;
  /** The objects' class, or the functions' name. */
  what: string;
  /** `data` is plain objects and arrays; `value` is strings and numbers. */
  subject: 'function' | 'element' | 'instance' | 'data' | 'value';
  certain: boolean;
  /** Missing for one object that grows in size. */
  perRound?: number;
  bytesPerRound?: number;
  nodeId: number;
  /** Down to the most telling of the objects that are kept. */
  path: RetainerPath;
  /** The last variable or property before the objects. */
  name?: string;
  /** Where the leaked function, the observer's callback or the objects' class is defined. */
  defined?: CodeLocation;
  /** Other functions and classes among what they keep, the nearest first. */
  definedBelow: CodeLocation[];
  /** What each round keeps through these objects, by class, the largest first. */
  contents: Kept[];
  isChain?: boolean;
  hasOlder?: boolean;
  /** They hang on elements that the rounds added to the document. */
  onAddedElements?: boolean;
  /** The census counters of the collections that hold them. */
  counterKeys?: string[];
}

const MAX_CONTENTS = 4;
const MAX_DEFINITIONS = 30;

export function holderNameOf({ steps }: RetainerPath): string | undefined {
  return steps.findLast(({ kind, keyed }) => !keyed && ['property', 'closure', 'variable'].includes(kind))
    ?.member;
}

function kindOf(
  graph: HeapGraph,
  node: number,
  { steps }: RetainerPath,
  accumulation: Accumulation,
): LeakKind {
  const last = steps.at(-1);
  const className = graph.className(node);
  if (last?.kind === 'listener' || last?.kind === 'timer') return last.kind;
  if (last?.owner === 'Promise' && last.kind === 'internal') return 'promise';
  const inCollection = last?.kind === 'entry' || last?.kind === 'weak-entry' || last?.keyed;
  if (graph.kind(node) === 'platform' && /Observer$/.test(className)) return 'observer';
  if (className.startsWith('Detached') && graph.kind(node) !== 'platform') return 'detached-dom';
  if (inCollection) return 'collection';
  if (graph.kind(node) === 'platform') return 'resource';
  if (accumulation.isChain && (graph.kind(node) === 'function' || last?.kind === 'closure')) return 'closure';
  return accumulation.isChain ? 'collection' : 'retained';
}

/** What the node holds, itself first, up to the next object of its accumulation. */
function below(latest: Latest, accumulation: Accumulation, node: number): number[] {
  const inside = new Set([node]);
  const members = new Set(accumulation.members);
  for (const each of accumulation.held)
    if (inside.has(latest.parent[each]) && !members.has(each)) inside.add(each);
  return [...inside];
}

/** A callback says little by itself: the path goes on to the object of most weight that it captures. */
function mostTelling({ graph, parent }: Latest, subtree: number[]): number {
  const isData = (node: number): boolean => ['object', 'dom', 'value', 'global'].includes(graph.kind(node));
  if (isData(subtree[0])) return subtree[0];
  const weight = new Map(subtree.map((node) => [node, graph.snapshot.selfBytes[node]]));
  const heaviest = new Map<number, number>();
  for (const node of subtree.slice(1).reverse()) {
    const bytes = weight.get(node) ?? 0;
    weight.set(parent[node], (weight.get(parent[node]) ?? 0) + bytes);
    if (bytes > (weight.get(heaviest.get(parent[node]) ?? -1) ?? 0)) heaviest.set(parent[node], node);
  }
  let shown = subtree[0];
  for (let at = heaviest.get(shown); at !== undefined && !isData(shown); at = heaviest.get(at))
    if (isVisible(graph, at)) shown = at;
  return shown;
}

function contentsOf(graph: HeapGraph, nodes: number[], rounds: number): Kept[] {
  const totals = new Map<string, { count: number; bytes: number; node: number }>();
  for (const node of nodes) {
    const kind = graph.kind(node);
    const isDetached = kind === 'dom' && graph.snapshot.domState[node] === DomState.detached;
    if (!isDetached && kind !== 'object' && kind !== 'value') continue;
    const className = isDetached
      ? 'detached DOM node'
      : graph.className(node).replace(/^\(\w* ?(string|number)\)/, '$1');
    const { count = 0, bytes = 0 } = totals.get(className) ?? {};
    totals.set(className, { count: count + 1, bytes: bytes + graph.snapshot.selfBytes[node], node });
  }
  return [...totals]
    .filter(([, { count }]) => count * 2 >= rounds)
    .sort(([, a], [, b]) => b.bytes - a.bytes)
    .slice(0, MAX_CONTENTS)
    .map(([name, { count, node }]) => ({ name, perRound: count / rounds, location: graph.location(node) }));
}

function subjectOf(graph: HeapGraph, node: number): SnapshotLeak['subject'] {
  const kind = graph.kind(node);
  if (kind === 'function' || kind === 'value') return kind;
  if (kind === 'dom') return 'element';
  return /^(\{|Object$|Array$)/.test(graph.className(node)) ? 'data' : 'instance';
}

function definitionsIn(graph: HeapGraph, nodes: number[]): CodeLocation[] {
  const { nodeSite } = graph.snapshot;
  const bySite = new Map<number, number>();
  for (const node of nodes)
    if (nodeSite[node] > 0 && bySite.size < MAX_DEFINITIONS && !bySite.has(nodeSite[node]))
      bySite.set(nodeSite[node], node);
  return [...bySite.values()].flatMap((node) => graph.location(node) ?? []);
}

function isOnAddedElement({ graph, parent, birth }: Latest, node: number): boolean {
  for (let at = parent[node]; at >= 0; at = parent[at])
    if (graph.kind(at) === 'dom' && graph.snapshot.domState[at] !== DomState.detached) return birth[at] > 0;
  return false;
}

export function describeAccumulation(
  latest: Latest,
  accumulation: Accumulation,
  schedule: Schedule,
): SnapshotLeak {
  const { graph, birth } = latest;
  const { first, last, rounds } = steadyIntervals(schedule);
  const isSteady = (node: number): boolean => birth[node] >= first && birth[node] <= last;
  const kept = accumulation.held.filter(isSteady);
  // A chain shows its link only from the second object on.
  const node =
    (accumulation.isChain ? accumulation.members[1] : accumulation.members.find(isSteady)) ??
    accumulation.members[0];
  const path = retainerPath(graph, node);
  const kind = kindOf(graph, node, path, accumulation);
  const subtree = below(latest, accumulation, node);
  const isCallback = graph.kind(node) === 'function' || kind === 'observer';
  const defining = isCallback
    ? subtree.find((each) => graph.kind(each) === 'function' && graph.location(each))
    : node;
  const keptBytes = sumOf(kept, (each) => graph.snapshot.selfBytes[each]);
  const label = labelOf(graph, node).replace(/^\(\w* ?(string|number)\)/, '$1');
  return {
    kind,
    what: label,
    subject: subjectOf(graph, node),
    certain: accumulation.certain,
    perRound: accumulation.perRound,
    bytesPerRound: Math.round((keptBytes * accumulation.netShare) / rounds),
    nodeId: graph.snapshot.nodeId[node],
    path: accumulation.isChain ? path : retainerPath(graph, mostTelling(latest, subtree)),
    name: accumulation.isChain ? undefined : holderNameOf(path),
    defined: graph.location(defining ?? node),
    definedBelow: definitionsIn(graph, subtree),
    contents: contentsOf(graph, kept, rounds / accumulation.netShare),
    isChain: accumulation.isChain,
    hasOlder: accumulation.hasOlder,
    onAddedElements: isOnAddedElement(latest, node),
  };
}

/** A collection or a string that grows without holding new objects. */
export function describeContainer(
  graph: HeapGraph,
  { node, ...growth }: Pick<SizeGrowth, 'node'> & Partial<SizeGrowth>,
): SnapshotLeak {
  const path = retainerPath(graph, node);
  return {
    kind: graph.kind(node) === 'value' ? 'string' : 'collection',
    what: graph.kind(node) === 'value' ? 'string' : labelOf(graph, node),
    certain: true,
    nodeId: graph.snapshot.nodeId[node],
    path,
    name: holderNameOf(path),
    subject: subjectOf(graph, node),
    definedBelow: [],
    contents: [],
    ...growth,
  };
}
