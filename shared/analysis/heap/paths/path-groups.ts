import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { NO_EDGE } from '../../../model/heap/graph/holder-tree.ts';
import { EdgeType } from '../../../model/heap/snapshot.ts';
import { isKeyed, isVisible } from './describe-hop.ts';
import { lastingScope } from './retainer-path.ts';

/** Nodes that are held in the same way. */
export interface PathGroup {
  nodes: number[];
  /** The one that retains the most. Its `retainerPath` stands for the group. */
  example: number;
  /** Without double counting. */
  retainedBytes: number;
}

/** How far up a path a repeated step is looked for. */
const RECURSION_WINDOW = 12;
const START = 1;

/**
 * Groups nodes whose paths are equal but for indexes, dictionary keys and the depth in a recursive structure
 * (a list, a tree, the DOM). Largest first. It visits each node on the paths once.
 */
export function groupByPath(graph: HeapGraph, nodes: Iterable<number>): PathGroup[] {
  const signatures = new Signatures(graph);
  const members = new Map<number, number[]>();
  for (const node of nodes) {
    const signature = signatures.of(node);
    const group = members.get(signature);
    if (group) group.push(node);
    else members.set(signature, [node]);
  }
  const { retainedBytes } = graph.dominators;
  return [...members.values()]
    .map((group) => ({
      nodes: group,
      example: group.reduce((best, node) => (retainedBytes[node] > retainedBytes[best] ? node : best)),
      retainedBytes: graph.retainedBytesOf(group),
    }))
    .sort((a, b) => b.retainedBytes - a.retainedBytes || b.nodes.length - a.nodes.length);
}

interface Signature {
  parent: number;
  step: string;
  /** What the step leads to, if nodes like it link to each other: see `#extend`. */
  family: string;
}

/** Numbers paths so that equal ones get the same number. */
class Signatures {
  readonly #graph: HeapGraph;
  readonly #byNode: Int32Array;
  readonly #all: Signature[] = [0, START].map(() => ({ parent: 0, step: '', family: '' }));
  readonly #known = new Map<string, number>();

  constructor(graph: HeapGraph) {
    this.#graph = graph;
    this.#byNode = new Int32Array(graph.snapshot.nodeCount);
  }

  of(node: number): number {
    const graph = this.#graph;
    const via = graph.holders.edge;
    const below: number[] = [];
    let top = node;
    for (; this.#byNode[top] === 0 && via[top] !== NO_EDGE; top = graph.edgeSource(via[top])) below.push(top);
    this.#byNode[top] ||= this.#extend(START, `from ${graph.holders.heldBy[top]}`, '');
    for (const next of below.reverse()) {
      this.#byNode[next] = this.#follow(top, via[next], next);
      top = next;
    }
    return this.#byNode[node];
  }

  #follow(source: number, edge: number, target: number): number {
    const graph = this.#graph;
    const { edgeType, edgeName, nodeSite } = graph.snapshot;
    const isVariable = edgeType[edge] === EdgeType.context;
    const parent = isVariable && lastingScope(graph, source) ? -source : this.#byNode[source];
    const member = isKeyed(graph, source, edge) ? '' : edgeName[edge];
    const kind = graph.kind(target);
    if (!isVisible(graph, target))
      return member === '' && kind !== 'platform'
        ? parent
        : this.#extend(parent, `${member}~${graph.classOf[target]}`, '');
    const className = graph.className(target);
    const identity = kind === 'function' ? `f${nodeSite[target]}` : String(graph.classOf[target]);
    const isLinkable = nodeSite[target] !== 0 || className.startsWith('{');
    const domFamily = className.startsWith('Detached') ? 'detached' : 'dom';
    return this.#extend(
      parent,
      `${member}>${identity}`,
      kind === 'dom' ? domFamily : isLinkable ? identity : '',
    );
  }

  /** A step that was already taken further up, or that leads to the same family, goes back to that point. */
  #extend(parent: number, step: string, family: string): number {
    const key = `${parent} ${step}`;
    let signature = this.#known.get(key);
    if (signature !== undefined) return signature;
    for (let above = parent, depth = 0; above > START && depth < RECURSION_WINDOW; depth++) {
      const earlier = this.#all[above];
      if (family ? earlier.family === family : earlier.step === step && !step.startsWith('>'))
        signature = above;
      above = earlier.parent;
    }
    signature ??= this.#all.push({ parent, step, family }) - 1;
    this.#known.set(key, signature);
    return signature;
  }
}
