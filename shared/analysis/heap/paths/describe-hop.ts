import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { EdgeType, NodeType } from '../../../model/heap/snapshot.ts';
import type { PathStep } from './path.ts';

/** The browser's internal objects that have names like those of web objects. */
const PLUMBING = /^(Detached )?(EventListener|DOMTimer|ScheduledAction|\w+Registration|\w+Observation)$/;
const COLLECTION = /^(Weak)?(Map|Set)$/;
/** A plain object with more references than this is taken for a dictionary. */
const DICTIONARY_EDGES = 24;

/** Whether a path names the node. The rest is folded into the step that passes through it. */
export function isVisible(graph: HeapGraph, node: number): boolean {
  const kind = graph.kind(node);
  if (kind === 'platform') return !PLUMBING.test(graph.className(node));
  return kind !== 'internal' && kind !== 'scope';
}

/** What a developer would call the node. */
export function labelOf(graph: HeapGraph, node: number): string {
  const kind = graph.kind(node);
  const className = graph.className(node);
  // V8 calls every result of bind() by this one name.
  if (kind === 'function') return graph.name(node).replace(/^native_bind$/, '(bound)') || '(anonymous)';
  if (kind === 'global' && className.startsWith('Detached')) return 'Detached window';
  if (kind === 'global') return className.startsWith('Window') ? 'window' : 'globalThis';
  if (kind === 'internal') return graph.name(node).replace(/(?<=::\w+)<.*/s, '') || className;
  if (kind !== 'dom') return className;
  if (className === 'HTMLDocument') return 'document';
  const name = graph.name(node).replace(/^Detached /, '');
  const tag = /^<([^ >]+)/.exec(name)?.[1];
  if (!tag) return className;
  const id = / id="([^"]+)"/.exec(name)?.[1];
  const style = / class="([^" ]+)/.exec(name)?.[1];
  const suffix = id ? `#${id}` : style ? `.${style}` : '';
  return `${className.startsWith('Detached') ? 'Detached ' : ''}<${tag}${suffix}>`;
}

/** Whether the edge's name is data (an index, a dictionary's key) rather than part of the program. */
export function isKeyed(graph: HeapGraph, source: number, edge: number): boolean {
  const { edgeType, firstEdge } = graph.snapshot;
  if (edgeType[edge] === EdgeType.context) return false;
  if (edgeType[edge] !== EdgeType.property) return true;
  const className = graph.className(source);
  const isPlain = className === 'Object' || className.startsWith('{');
  if (isPlain && firstEdge[source + 1] - firstEdge[source] > DICTIONARY_EDGES) return true;
  return (
    (isPlain || graph.kind(source) === 'global') && /\d\d|[-_:/]\d|^[a-z]+\d$/.test(graph.edgeName(edge))
  );
}

/** One step, for the edges that lead from the visible node `owner` through folded nodes to the next visible one. */
export function describeHop(graph: HeapGraph, owner: number, edges: number[]): PathStep {
  const { edgeType, edgeName, edgeTarget, nodeId } = graph.snapshot;
  const base = { owner: labelOf(graph, owner), ownerId: nodeId[owner], location: graph.location(owner) };
  const [first] = edges;
  const last = edges[edges.length - 1];
  const target = edgeTarget[last];
  const kind = graph.kind(owner);

  if (edgeType[last] === EdgeType.internal && graph.weakMapTableIds[edgeName[last]] > 0)
    return edges.length === 1 ? { ...base, kind: 'weak-entry' } : { ...base, kind: 'entry' };
  const variable = edges.findLast((edge) => edgeType[edge] === EdgeType.context);
  if (variable !== undefined) return { ...base, kind: 'closure', member: graph.edgeName(variable) };
  if (edgeType[first] === EdgeType.property) {
    const member = graph.edgeName(first);
    if (!member.startsWith('<symbol Window#'))
      return { ...base, kind: 'property', member, keyed: isKeyed(graph, owner, first) };
  }
  if (graph.snapshot.nodeType[owner] !== NodeType.native && edgeType[first] === EdgeType.element)
    return { ...base, kind: 'element', member: graph.edgeName(first), keyed: true };
  if (kind === 'function') return { ...base, kind: 'closure', member: boundPart(graph.edgeName(first)) };
  if (kind === 'object') {
    const slot = graph.edgeName(first);
    if (slot === 'table' || COLLECTION.test(base.owner)) return { ...base, kind: 'entry' };
    if (slot === 'elements') return { ...base, kind: 'element', member: graph.edgeName(last), keyed: true };
    return {
      ...base,
      kind: 'internal',
      member: /^[a-z_]+$/.test(slot) ? slot.replaceAll('_', ' ') : undefined,
    };
  }
  const through = edges.map((edge) => graph.name(edgeTarget[edge]).slice(0, 120));
  const passed = through.slice(0, isVisible(graph, target) ? -1 : undefined).join('\n');
  if (/EventListener|EventHandler/.test(passed)) return { ...base, kind: 'listener' };
  if (/DOMTimer|ScheduledAction/.test(passed)) return { ...base, kind: 'timer', member: 'timer' };
  if (/FrameRequestCallback|FrameCallback/.test(passed))
    return { ...base, kind: 'timer', member: 'animation frame' };
  if (/IdleRequest|IdleTask/.test(passed)) return { ...base, kind: 'timer', member: 'idle callback' };
  if (/Observer$/.test(graph.className(target))) return { ...base, kind: 'observer', member: 'observer' };
  if (/Observer$/.test(base.owner) && graph.kind(target) === 'function')
    return { ...base, kind: 'internal', member: 'callback' };
  return {
    ...base,
    kind: graph.kind(target) === 'dom' && (kind === 'dom' || kind === 'global') ? 'dom' : 'internal',
  };
}

function boundPart(slot: string): string | undefined {
  if (slot === 'bound_this') return 'bound this';
  if (slot === 'bound_function') return 'bound function';
  return slot === 'bindings' || slot.startsWith('bound_argument') ? 'bound argument' : undefined;
}
