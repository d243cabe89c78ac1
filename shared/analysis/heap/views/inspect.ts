import { PenError } from '../../../base/pen-error.ts';
import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import type { RetainerPath } from '../paths/path.ts';
import { retainerPath } from '../paths/retainer-path.ts';
import { heaviest, nodesOfClasses } from './class-share.ts';
import { type DetachedDom, findDetachedDom } from './detached.ts';
import { type Dominated, findDominated } from './dominated.ts';
import { findLargestHolders, type Holder } from './largest-holders.ts';
import { describeObject, fieldsOf, type HeapObject } from './objects.ts';
import { type HeldGroups, heldGroups, otherPaths } from './retainers.ts';
import { findStrings, type HeapStrings } from './strings.ts';

export type View = 'retainers' | 'instances' | 'dominators' | 'detached' | 'strings';

export interface InspectRequest {
  view: View;
  classIndexes?: number[];
  nodeId?: number;
}

export type Inspection =
  | { type: 'class-retainers'; held: HeldGroups }
  | { type: 'object-retainers'; object: HeapObject; paths: RetainerPath[] }
  | { type: 'instances'; count: number; retainedBytes: number; objects: HeapObject[] }
  | { type: 'fields'; object: HeapObject; fields: (HeapObject & { field: string })[] }
  | { type: 'dominated'; object?: HeapObject; dominated: Dominated }
  | { type: 'holders'; totalBytes: number; holders: Holder[] }
  | { type: 'detached'; detached: DetachedDom }
  | { type: 'strings'; strings: HeapStrings };

const MAX_ROWS = 200;
const MAX_PATHS = 50;
const MIN_HOLDER_SHARE = 0.005;

export function inspect(graph: HeapGraph, { view, classIndexes, nodeId }: InspectRequest): Inspection {
  if (view === 'detached') return { type: view, detached: findDetachedDom(graph, MAX_PATHS) };
  if (view === 'strings') return { type: view, strings: findStrings(graph, MAX_PATHS) };
  if (nodeId !== undefined) return inspectObject(graph, view, nodeId);
  if (!classIndexes) {
    const { totalBytes } = graph;
    const holders = findLargestHolders(graph, totalBytes * MIN_HOLDER_SHARE, MAX_PATHS, 3);
    return { type: 'holders', totalBytes, holders };
  }
  const nodes = nodesOfClasses(graph, classIndexes);
  if (view === 'retainers') return { type: 'class-retainers', held: heldGroups(graph, nodes, MAX_PATHS) };
  if (view === 'dominators') return { type: 'dominated', dominated: findDominated(graph, nodes, MAX_ROWS) };
  return {
    type: 'instances',
    count: nodes.length,
    retainedBytes: graph.retainedBytesOf(nodes),
    objects: heaviest(nodes, graph.dominators.retainedBytes, MAX_ROWS).map((node) =>
      describeObject(graph, node),
    ),
  };
}

function inspectObject(graph: HeapGraph, view: View, nodeId: number): Inspection {
  const node = graph.snapshot.nodeId.indexOf(nodeId);
  if (node < 0)
    throw new PenError(
      `The snapshot has no object with the ID ${nodeId}.`,
      'The ID is from another snapshot, or its object had been freed by then.',
      'List IDs with pen_heap_inspect, view "instances" and a className.',
    );
  const object = describeObject(graph, node);
  if (view === 'instances') return { type: 'fields', object, fields: fieldsOf(graph, node, MAX_ROWS) };
  if (view === 'dominators')
    return { type: 'dominated', object, dominated: findDominated(graph, [node], MAX_ROWS) };
  return {
    type: 'object-retainers',
    object,
    paths: [retainerPath(graph, node), ...otherPaths(graph, node, MAX_PATHS)],
  };
}
