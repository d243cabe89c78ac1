import { bytes } from '../../../base/units.ts';
import { UNREACHABLE } from '../../../model/heap/graph/distances.ts';
import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { EdgeType, NodeType } from '../../../model/heap/snapshot.ts';
import type { CodeLocation } from '../../../report/location.ts';
import { isVisible, labelOf } from '../paths/describe-hop.ts';
import { heaviest } from './class-share.ts';

export interface HeapObject {
  nodeId: number;
  name: string;
  location?: CodeLocation;
  selfBytes: number;
  retainedBytes: number;
  distance?: number;
  preview: string;
}

const PREVIEW_FIELDS = 6;
/** A longer string is given by its size, not cut: masking needs to see a credential whole. */
const PREVIEW_CHARS = 200;

export function describeObject(graph: HeapGraph, node: number): HeapObject {
  const distance = graph.distances[node];
  return {
    nodeId: graph.snapshot.nodeId[node],
    name: labelOf(graph, node),
    location: graph.location(node),
    selfBytes: graph.snapshot.selfBytes[node],
    retainedBytes: graph.dominators.retainedBytes[node],
    distance: distance === UNREACHABLE ? undefined : distance,
    preview: preview(graph, node),
  };
}

/** The references that a program could follow, the heaviest first. A collection's come from its table. */
export function fieldsOf(graph: HeapGraph, node: number, limit: number): (HeapObject & { field: string })[] {
  const { firstEdge, edgeType, edgeTarget } = graph.snapshot;
  const store =
    graph.child(node, 'table') ??
    (graph.kind(node) === 'function' ? graph.child(node, 'context') : undefined);
  const edgeTo = new Map<number, number>();
  for (const source of store === undefined ? [node] : [node, store]) {
    for (let edge = firstEdge[source]; edge < firstEdge[source + 1]; edge++) {
      const target = edgeTarget[edge];
      const isShown = isVisible(graph, target) || !isVisible(graph, node);
      if (!isShown || edgeType[edge] === EdgeType.weak || edgeTo.has(target)) continue;
      if (edgeType[edge] !== EdgeType.property || graph.edgeName(edge) !== '__proto__')
        edgeTo.set(target, edge);
    }
  }
  return heaviest(edgeTo.keys(), graph.dominators.retainedBytes, limit).map((target) => {
    const edge = edgeTo.get(target) ?? 0;
    const isEntry = edgeType[edge] === EdgeType.internal && graph.edgeSource(edge) !== node;
    return { ...describeObject(graph, target), field: isEntry ? '(entry)' : graph.edgeName(edge) };
  });
}

function preview(graph: HeapGraph, node: number): string {
  const { firstEdge, edgeType, edgeTarget } = graph.snapshot;
  const kind = graph.kind(node);
  if (kind === 'value') return valueText(graph, node);
  if (kind !== 'object') return '';
  const fields: string[] = [];
  for (let edge = firstEdge[node]; edge < firstEdge[node + 1] && fields.length <= PREVIEW_FIELDS; edge++) {
    const name = edgeType[edge] === EdgeType.property ? graph.edgeName(edge) : undefined;
    if (name === undefined || name === '__proto__') continue;
    const field = `${JSON.stringify(name)}: ${valueText(graph, edgeTarget[edge])}`;
    fields.push(fields.length < PREVIEW_FIELDS ? field : '…');
  }
  return fields.length > 0 ? `{${fields.join(', ')}}` : '';
}

function valueText(graph: HeapGraph, node: number): string {
  const type = graph.snapshot.nodeType[node];
  if (type === NodeType.number) {
    const value = graph.child(node, 'value');
    return value === undefined ? '(number)' : graph.name(value);
  }
  if (type !== NodeType.string) return graph.kind(node) === 'function' ? 'function' : labelOf(graph, node);
  const text = graph.name(node);
  return text.length <= PREVIEW_CHARS
    ? JSON.stringify(text)
    : `(string of ${bytes(graph.dominators.retainedBytes[node])})`;
}
