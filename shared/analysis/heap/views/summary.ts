import { type ClassTotal, totalByClass } from '../../../model/heap/graph/class-totals.ts';
import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { isPens, nodesOfClasses } from './class-share.ts';
import { type DetachedDom, findDetachedDom } from './detached.ts';
import { findLargestHolders, type Holder } from './largest-holders.ts';
import { type HeldGroup, heldGroups } from './retainers.ts';

export interface SummaryRequest {
  /** How many levels of contents to give under each of the largest holders. */
  maxDepth: number;
  /** Group detached DOM nodes by what holds them. */
  includeDOM: boolean;
}

export interface HeapSummary {
  nodeCount: number;
  edgeCount: number;
  totalBytes: number;
  /** Self sizes, which add up to the total. */
  composition: Record<MemoryCategory, number>;
  classCount: number;
  classes: ClassTotal[];
  holders: Holder[];
  /** Large classes that no one holder explains, each with the most common path in a sample. */
  scattered: (HeldGroup & { share: number })[];
  detached: DetachedDom;
  /** The origins of the windows that share this heap. */
  origins: string[];
  hasAllocationStacks: boolean;
}

export type MemoryCategory = 'objects' | 'strings' | 'buffers' | 'code' | 'browser' | 'engine';

const MAX_CLASSES = 2000;
const MAX_HOLDERS = 6;
const MIN_HOLDER_SHARE = 0.02;
const MIN_HOLDER_BYTES = 64_000;
const MIN_SCATTERED_SHARE = 0.1;
const SAMPLE_SIZE = 2000;

function categoryOf({ name, kind }: ClassTotal): MemoryCategory {
  if (name.endsWith(' string)') || name === '(string)' || name === 'system / ExternalStringData')
    return 'strings';
  if (name === 'system / JSArrayBufferData') return 'buffers';
  if (name === '(compiled code)') return 'code';
  if (kind === 'dom' || kind === 'platform' || name === '(browser internals)') return 'browser';
  return kind === 'internal' && name !== '(array)' ? 'engine' : 'objects';
}

export function summarize(graph: HeapGraph, { maxDepth, includeDOM }: SummaryRequest): HeapSummary {
  const { nodeCount, edgeCount, extraNativeBytes, trace } = graph.snapshot;
  const { totalBytes } = graph;
  const all = totalByClass(graph);
  const composition = { objects: 0, strings: 0, buffers: 0, code: 0, browser: extraNativeBytes, engine: 0 };
  for (const total of all) composition[categoryOf(total)] += total.selfBytes;
  const classes = all.filter((total) => !isPens(total));
  const minBytes = Math.max(MIN_HOLDER_BYTES, totalBytes * MIN_HOLDER_SHARE);
  const holders = findLargestHolders(graph, minBytes, MAX_HOLDERS, maxDepth);
  return {
    nodeCount,
    edgeCount,
    totalBytes,
    composition,
    classCount: classes.length,
    classes: classes.slice(0, MAX_CLASSES),
    holders,
    scattered: findScattered(graph, classes, holders),
    detached: findDetachedDom(graph, includeDOM ? 10 : 0),
    origins: [
      ...new Set(
        all.flatMap(
          ({ name, kind }) => (kind === 'global' && /^Window.* \/ (https?:\S+)/.exec(name)?.[1]) || [],
        ),
      ),
    ],
    hasAllocationStacks: trace !== undefined,
  };
}

/** Objects that two containers share belong to neither in the dominator tree, so no holder shows them. */
function findScattered(graph: HeapGraph, classes: ClassTotal[], holders: Holder[]): HeapSummary['scattered'] {
  const { position, span } = graph.dominators;
  const minBytes = Math.max(10 * MIN_HOLDER_BYTES, graph.totalBytes * MIN_SCATTERED_SHARE);
  const starts = holders.map(({ path }) => position[graph.snapshot.nodeId.indexOf(path.target.nodeId)]);
  const isExplained = (node: number): boolean =>
    starts.some((start) => position[node] >= start && position[node] < start + span[start]);
  return classes
    .filter(
      ({ name, location, retainedBytes }) => (location || name.startsWith('{')) && retainedBytes >= minBytes,
    )
    .slice(0, 3)
    .flatMap(({ classIndex, count, retainedBytes }) => {
      const nodes = nodesOfClasses(graph, [classIndex]);
      const size = Math.min(SAMPLE_SIZE, nodes.length);
      const sample = Array.from({ length: size }, (_, at) => nodes[Math.floor((at * nodes.length) / size)]);
      if (size < 2 || sample.filter(isExplained).length >= size / 2) return [];
      const [group] = heldGroups(graph, sample, 1).groups;
      return { path: group.path, count, retainedBytes, share: group.count / size };
    });
}
