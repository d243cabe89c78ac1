import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { HeldBy, NO_EDGE } from '../../../model/heap/graph/holder-tree.ts';
import { EdgeType, NodeType } from '../../../model/heap/snapshot.ts';
import type { CodeLocation } from '../../../report/location.ts';
import { describeHop, isVisible, labelOf } from './describe-hop.ts';
import type { PathStep, RetainerPath } from './path.ts';

/** Where the paths to a realm's own constructors and prototypes start. */
export const BUILT_IN_ROOT = '(built-in)';

const HELD_BY = ['nothing', 'page', 'browser', 'engine', 'console'] as const;
/** Of a longer path, only this many edges at each end are put into words. */
const END_EDGES = 200;

/**
 * The path that keeps a node alive, with the engine's and the browser's internals folded away.
 * `edges` can give another route to the node than the usual one.
 */
export function retainerPath(graph: HeapGraph, node: number, edges = edgesTo(graph, node)): RetainerPath {
  const kind = graph.kind(node);
  const label = labelOf(graph, node);
  return {
    heldBy: HELD_BY[graph.holders.heldBy[node]],
    steps: mergeRuns(stepsAlong(graph, edges)),
    target: {
      name: kind === 'function' ? `function ${label}` : label,
      nodeId: graph.snapshot.nodeId[node],
      location: graph.location(node),
    },
  };
}

/** The unfolded path: every edge from a root down to the node. */
export function edgesTo(graph: HeapGraph, node: number): number[] {
  const via = graph.holders.edge;
  const edges: number[] = [];
  for (let edge = via[node]; edge !== NO_EDGE; edge = via[graph.edgeSource(edge)]) edges.push(edge);
  return edges.reverse();
}

/** Names a scope whose variables live as long as the page, so that a path can start at one of them. */
export function lastingScope(graph: HeapGraph, scope: number): 'top-level' | 'module' | undefined {
  const extension = graph.child(scope, 'extension');
  if (extension !== undefined && /^system \/ (SourceText)?Module/.test(graph.name(extension)))
    return 'module';
  const edge = graph.holders.edge[scope];
  const isScript = edge !== NO_EDGE && graph.name(graph.edgeSource(edge)).endsWith('/ ScriptContextTable');
  return isScript ? 'top-level' : undefined;
}

function stepsAlong(graph: HeapGraph, edges: number[]): PathStep[] {
  if (edges.length === 0) return [];
  if (edges.length <= 2 * END_EDGES) return foldEdges(graph, edges, true);
  const gap: PathStep = { kind: 'gap', owner: '', ownerId: 0, repeat: edges.length - 2 * END_EDGES };
  return [
    ...foldEdges(graph, edges.slice(0, END_EDGES), true),
    gap,
    ...foldEdges(graph, edges.slice(-END_EDGES), false),
  ];
}

function foldEdges(graph: HeapGraph, edges: number[], fromRoot: boolean): PathStep[] {
  const { edgeType, edgeTarget, nodeId } = graph.snapshot;
  let steps: PathStep[] = [];
  let source = graph.edgeSource(edges[0]);
  let owner = isVisible(graph, source) ? source : undefined;
  let hop: number[] = [];
  let startsAtVariable = false;
  for (const [at, edge] of edges.entries()) {
    const target = edgeTarget[edge];
    const isPageVariable =
      edgeType[edge] === EdgeType.context && graph.holders.heldBy[source] !== HeldBy.console;
    const scope = isPageVariable ? lastingScope(graph, source) : undefined;
    if (scope) {
      const location = moduleFile(graph, source);
      steps = [
        { kind: 'variable', owner: scope, ownerId: nodeId[source], member: graph.edgeName(edge), location },
      ];
      startsAtVariable = true;
    }
    hop.push(edge);
    source = target;
    if (!isVisible(graph, target) && at < edges.length - 1) continue;
    if (startsAtVariable) startsAtVariable = false;
    else if (owner !== undefined) steps.push(stepFrom(graph, owner, hop));
    else if (fromRoot && graph.kind(target) !== 'global') steps.push(describeRoot(graph, hop));
    owner = target;
    hop = [];
  }
  return steps;
}

/** A WeakMap's value needs both the key and the map, so a step from the key names the map too. */
function stepFrom(graph: HeapGraph, owner: number, hop: number[]): PathStep {
  const step = describeHop(graph, owner, hop);
  if (step.kind !== 'weak-entry') return step;
  const table = graph.nodeById(graph.weakMapTableIds[graph.snapshot.edgeName[hop[0]]]);
  const toMap = table < 0 ? [] : edgesTo(graph, table).slice(0, -1);
  const isWeak = (edge: number): boolean =>
    graph.snapshot.edgeType[edge] === EdgeType.internal &&
    graph.weakMapTableIds[graph.snapshot.edgeName[edge]] > 0;
  const last = toMap.slice(toMap.findLastIndex(isWeak) + 1).slice(-END_EDGES);
  return { ...step, map: last.length > 0 ? foldEdges(graph, last, false).at(-1) : undefined };
}

/** A module's code is a generator, whose location tells the file. Its line would say nothing about a variable. */
function moduleFile(graph: HeapGraph, scope: number): CodeLocation | undefined {
  const { firstEdge, edgeTarget, nodeSite } = graph.snapshot;
  const module = graph.child(scope, 'extension');
  if (module === undefined) return undefined;
  const code = edgeTarget
    .subarray(firstEdge[module], firstEdge[module + 1])
    .find((node) => nodeSite[node] > 0);
  const url = code === undefined ? undefined : graph.location(code)?.url;
  return url ? { url } : undefined;
}

function describeRoot(graph: HeapGraph, edges: number[]): PathStep {
  const { edgeType, edgeTarget, nodeType, nodeId } = graph.snapshot;
  const nodes = [graph.edgeSource(edges[0]), ...edges.map((edge) => edgeTarget[edge])];
  const list = nodes.slice(0, -1).findLast((node) => nodeType[node] === NodeType.synthetic);
  const base = { kind: 'root', ownerId: nodeId[list ?? nodes[0]] } as const;
  const heldBy = graph.holders.heldBy[nodes[nodes.length - 1]];
  if (heldBy === HeldBy.console) return { ...base, owner: '(DevTools console)' };
  const variable = edges.findLast((edge) => edgeType[edge] === EdgeType.context);
  const member = variable === undefined ? undefined : `variable ${graph.edgeName(variable)}`;
  if (heldBy === HeldBy.engine) return { ...base, owner: '(compiled code)', member };
  if (list === undefined) return { ...base, owner: BUILT_IN_ROOT, member };
  const name = graph.name(list).replace(/^\(|\)$/g, '') || 'GC roots';
  return { ...base, owner: `(${name})`, member };
}

/** Walks through a DOM tree become one step, and equal steps one with a count. */
function mergeRuns(steps: PathStep[]): PathStep[] {
  const merged: PathStep[] = [];
  for (const [at, step] of steps.entries()) {
    const previous = merged.at(-1);
    // The global object and its proxy are two nodes.
    if (step.kind === 'internal' && step.owner === 'window' && steps[at + 1]?.owner === 'window') continue;
    if (step.kind === 'dom' && previous?.kind === 'dom') continue;
    const repeats =
      previous?.kind === step.kind && previous.owner === step.owner && previous.member === step.member;
    if (previous && repeats && !step.keyed) previous.repeat = (previous.repeat ?? 1) + 1;
    else merged.push(step);
  }
  return merged.filter((step, at) => !(at === 0 && step.kind === 'dom' && step.owner === 'window'));
}
