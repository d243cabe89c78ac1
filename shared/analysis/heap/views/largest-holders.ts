import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { ROOT } from '../../../model/heap/snapshot.ts';
import { isVisible } from '../paths/describe-hop.ts';
import type { RetainerPath } from '../paths/path.ts';
import { retainerPath } from '../paths/retainer-path.ts';
import { type ClassShare, nameClass } from './class-share.ts';

/** An object under which much of the heap gathers. */
export interface Holder {
  path: RetainerPath;
  retainedBytes: number;
  /** Level by level down the dominator tree, the class that retains the most. */
  contents: ClassShare[];
}

const MAX_DESCENT = 12;
const MAX_PARTS = 4;
const PARTS_SHARE = 0.7;

/** Visits the visible nodes that `node` retains, without going below them. Skips what is under `minBytes`. */
export function eachVisibleChild(
  graph: HeapGraph,
  node: number,
  minBytes: number,
  visit: (child: number) => void,
): void {
  const { position, nodeAt, span, retainedBytes } = graph.dominators;
  const start = position[node];
  for (let at = start + 1, end = start + span[start]; at < end; ) {
    const child = nodeAt[at];
    const isSmall = retainedBytes[child] < minBytes;
    if (!isSmall && !isVisible(graph, child)) at++;
    else {
      if (!isSmall) visit(child);
      at += span[at];
    }
  }
}

/**
 * Goes down the dominator tree while a few named parts explain an object's size, and stops where the memory
 * spreads out: at a collection or at the head of a linked structure. No two holders overlap.
 */
export function findLargestHolders(
  graph: HeapGraph,
  minBytes: number,
  limit: number,
  depth: number,
): Holder[] {
  const { retainedBytes } = graph.dominators;
  const found: number[] = [];
  const pending = [{ node: ROOT, above: [] as number[] }];
  for (const { node, above } of pending) {
    const parts: number[] = [];
    eachVisibleChild(graph, node, minBytes, (part) => parts.push(part));
    const chain = [...above, node];
    if (node === ROOT || graph.kind(node) === 'global')
      pending.push(...parts.map((part) => ({ node: part, above })));
    else if (isExplainedBy(graph, chain, parts))
      pending.push(...parts.map((part) => ({ node: part, above: chain })));
    else found.push(node);
  }
  return found
    .sort((a, b) => retainedBytes[b] - retainedBytes[a])
    .slice(0, limit)
    .map((node) => ({
      path: retainerPath(graph, node),
      retainedBytes: retainedBytes[node],
      contents: contentsOf(graph, [node], depth),
    }));
}

function isExplainedBy(graph: HeapGraph, chain: number[], parts: number[]): boolean {
  const { retainedBytes } = graph.dominators;
  const node = chain[chain.length - 1];
  if (chain.length > MAX_DESCENT || parts.length > MAX_PARTS) return false;
  if (parts.length > 1 && ['Array', 'Map', 'Set'].includes(graph.className(node))) return false;
  const endsHere = (part: number): boolean =>
    graph.className(part) === 'ArrayBuffer' ||
    (graph.kind(part) === 'value' && graph.kind(node) === 'value') ||
    (graph.kind(part) === 'dom' && graph.kind(node) === 'dom') ||
    (isLinkable(graph, part) && chain.some((above) => graph.classOf[above] === graph.classOf[part]));
  if (parts.some(endsHere)) return false;
  return parts.reduce((sum, part) => sum + retainedBytes[part], 0) >= retainedBytes[node] * PARTS_SHARE;
}

function isLinkable(graph: HeapGraph, node: number): boolean {
  return graph.snapshot.nodeSite[node] !== 0 || graph.className(node).startsWith('{');
}

/** An instance that sits directly under another of the same class, as in a list, counts to the same level. */
export function contentsOf(graph: HeapGraph, holders: number[], depth: number): ClassShare[] {
  const { classOf } = graph;
  const { retainedBytes } = graph.dominators;
  const contents: ClassShare[] = [];
  const bytesByClass = new Float64Array(graph.classes.length);
  let level = holders;
  while (contents.length < depth) {
    const children: number[] = [];
    bytesByClass.fill(0);
    for (const node of level)
      eachVisibleChild(graph, node, 1, (child) => {
        children.push(child);
        bytesByClass[classOf[child]] += retainedBytes[child];
      });
    if (children.length === 0) break;
    const best = bytesByClass.reduce((top, bytes, index) => (bytes > bytesByClass[top] ? index : top), 0);
    const members = children.filter((child) => classOf[child] === best);
    level = isLinkable(graph, members[0]) ? withLinked(graph, members) : members;
    contents.push({ ...nameClass(graph, best), count: level.length, bytes: bytesByClass[best] });
    if (graph.kind(level[0]) === 'value') break;
    if (level.length > members.length) break;
  }
  return contents;
}

function withLinked(graph: HeapGraph, members: number[]): number[] {
  const { position, nodeAt, span } = graph.dominators;
  const { classOf } = graph;
  const classIndex = classOf[members[0]];
  const all: number[] = [];
  for (const member of members)
    for (let at = position[member], end = at + span[at]; at < end; at++)
      if (classOf[nodeAt[at]] === classIndex) all.push(nodeAt[at]);
  return all;
}
