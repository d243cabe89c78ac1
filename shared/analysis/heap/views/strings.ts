import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { NodeType } from '../../../model/heap/snapshot.ts';
import type { RetainerPath } from '../paths/path.ts';
import { retainerPath } from '../paths/retainer-path.ts';
import { heaviest } from './class-share.ts';

export interface StringCopies {
  text: string;
  copies: number;
  bytes: number;
  /** What would be saved by keeping one copy. */
  wastedBytes: number;
  path: RetainerPath;
}

export interface HeapStrings {
  wastedBytes: number;
  /** Some long strings could be compared only by their start and their size. */
  approximate: boolean;
  duplicates: StringCopies[];
  largest: StringCopies[];
}

interface Copies {
  node: number;
  copies: number;
  bytes: number;
}

/** V8 writes no more of a string than this. */
const KEPT_CHARS = 1024;

export function findStrings(graph: HeapGraph, limit: number): HeapStrings {
  const { nodeCount, nodeType, nodeName, selfBytes, strings } = graph.snapshot;
  const { retainedBytes } = graph.dominators;
  // The file's string table has each text once, so copies share an index into it.
  const uses = new Uint8Array(strings.count);
  const flat: number[] = [];
  for (let node = 0; node < nodeCount; node++) {
    if (nodeType[node] !== NodeType.string || selfBytes[node] === 0) continue;
    flat.push(node);
    if (uses[nodeName[node]] < 2) uses[nodeName[node]]++;
  }

  const groups = new Map<number | string, Copies>();
  let approximate = false;
  for (const node of flat) {
    if (uses[nodeName[node]] < 2) continue;
    const mayBeCut = retainedBytes[node] >= KEPT_CHARS;
    const hash = mayBeCut ? numberUnder(graph, node, 'hash') : undefined;
    const key = mayBeCut
      ? `${nodeName[node]} ${numberUnder(graph, node, 'length') ?? retainedBytes[node]} ${hash}`
      : nodeName[node];
    const group = groups.get(key) ?? { node, copies: 0, bytes: 0 };
    groups.set(key, group);
    group.bytes += retainedBytes[node];
    approximate ||= ++group.copies === 2 && mayBeCut && hash === undefined;
  }

  const wasteOf = ({ bytes, copies }: Copies): number => Math.round(bytes - bytes / copies);
  const describe = (group: Copies): StringCopies => ({
    text: graph.name(group.node),
    copies: group.copies,
    bytes: group.bytes,
    wastedBytes: wasteOf(group),
    path: retainerPath(graph, group.node),
  });
  const duplicates = [...groups.values()]
    .filter(({ copies }) => copies > 1)
    .sort((a, b) => wasteOf(b) - wasteOf(a));
  return {
    wastedBytes: duplicates.reduce((sum, group) => sum + wasteOf(group), 0),
    approximate,
    duplicates: duplicates.slice(0, limit).map(describe),
    largest: heaviest(flat, retainedBytes, limit).map((node) =>
      describe({ node, copies: 1, bytes: retainedBytes[node] }),
    ),
  };
}

/** Recent versions of V8 attach numbers to a node as `name → int → value`. */
export function numberUnder(graph: HeapGraph, node: number, name: string): string | undefined {
  const number = graph.child(node, name);
  const value = number === undefined ? undefined : graph.child(number, 'value');
  return value === undefined ? undefined : graph.name(value);
}
