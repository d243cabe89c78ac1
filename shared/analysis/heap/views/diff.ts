import { type ClassTotal, totalByClass } from '../../../model/heap/graph/class-totals.ts';
import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { HeldBy, NO_EDGE } from '../../../model/heap/graph/holder-tree.ts';
import type { CodeLocation } from '../../../report/location.ts';
import { retainerPath } from '../paths/retainer-path.ts';
import { heaviest, isPens } from './class-share.ts';
import { findGrowth, type Growth } from './growth.ts';
import { type Lineage, type Matching, matchNodes } from './matching.ts';

export interface ClassChange {
  name: string;
  location?: CodeLocation;
  isInternal: boolean;
  countAfter: number;
  countDelta: number;
  selfDeltaBytes: number;
  retainedDeltaBytes: number;
  /** Missing when the two snapshots' IDs cannot be compared. */
  added?: number;
  removed?: number;
}

export interface HeapDiff {
  lineage: Lineage;
  before: { nodeCount: number; totalBytes: number };
  after: { nodeCount: number; totalBytes: number };
  objects?: { addedCount: number; addedBytes: number; removedCount: number; removedBytes: number };
  classes: ClassChange[];
  growth: Growth[];
}

const MAX_CLASSES = 2000;
const MAX_GROWTH = 20;
const MIN_STORAGE_GROWTH_BYTES = 32_000;

/** `differentLoads` is what the captures' own records say, which the graphs cannot always show. */
export function diffGraphs(before: HeapGraph, after: HeapGraph, differentLoads: boolean): HeapDiff {
  const matching = matchNodes(before, after);
  const lineage = differentLoads ? 'different' : matching.lineage;
  const byId = lineage === 'same';
  const changes = new Map<string, ClassChange>();
  const [was, now] = [totalByClass(before), totalByClass(after)];
  const added = byId ? totalByClass(after, matching.isAdded) : [];
  const removed = byId ? totalByClass(before, matching.isRemoved) : [];
  const changeOf = ({ name, kind, location }: ClassTotal): ClassChange => {
    // Between two builds a constructor moves, so there a class goes by its name alone.
    const key = byId ? `${name} ${location?.url}:${location?.line}:${location?.column}` : name;
    const zeros = { countAfter: 0, countDelta: 0, selfDeltaBytes: 0, retainedDeltaBytes: 0 };
    const counts = byId ? { added: 0, removed: 0 } : {};
    const isInternal = kind === 'internal' || kind === 'global' || kind === 'scope';
    const change = changes.get(key) ?? { name, location, isInternal, ...zeros, ...counts };
    changes.set(key, change);
    return change;
  };
  for (const [totals, sign] of [
    [now, 1],
    [was, -1],
  ] as const) {
    for (const total of totals) {
      const change = changeOf(total);
      if (sign > 0) change.countAfter += total.count;
      change.countDelta += sign * total.count;
      change.selfDeltaBytes += sign * total.selfBytes;
      change.retainedDeltaBytes += sign * total.retainedBytes;
    }
  }
  for (const total of added) changeOf(total).added = (changeOf(total).added ?? 0) + total.count;
  for (const total of removed) changeOf(total).removed = (changeOf(total).removed ?? 0) + total.count;
  const netBytesByClass = new Float64Array(after.classes.length);
  for (const total of now) netBytesByClass[total.classIndex] = changeOf(total).selfDeltaBytes;

  const sum = (totals: ClassTotal[], key: 'count' | 'selfBytes'): number =>
    totals.reduce((all, total) => all + total[key], 0);
  const objects = {
    addedCount: sum(added, 'count'),
    addedBytes: sum(added, 'selfBytes'),
    removedCount: sum(removed, 'count'),
    removedBytes: sum(removed, 'selfBytes'),
  };
  const growth = byId
    ? [
        ...findGrowth(after, matching.isAdded, MAX_GROWTH, netBytesByClass),
        ...grownStorage(before, after, matching),
      ]
    : [];
  return {
    lineage,
    before: { nodeCount: before.snapshot.nodeCount, totalBytes: before.totalBytes },
    after: { nodeCount: after.snapshot.nodeCount, totalBytes: after.totalBytes },
    objects: byId ? objects : undefined,
    classes: [...changes.values()]
      .filter((change) => (change.countDelta || change.selfDeltaBytes || change.added) && !isPens(change))
      .sort((a, b) => weightOf(b) - weightOf(a) || (b.added ?? 0) - (a.added ?? 0))
      .slice(0, MAX_CLASSES),
    growth: growth.sort((a, b) => b.bytes - a.bytes),
  };
}

/** What a container retains changes with its contents, so it counts only for a class whose number changed. */
function weightOf({
  isInternal,
  countDelta,
  countAfter,
  selfDeltaBytes,
  retainedDeltaBytes,
}: ClassChange): number {
  const changedShare = isInternal ? 0 : Math.min(1, (2 * Math.abs(countDelta)) / Math.max(countAfter, 1));
  return Math.max(Math.abs(selfDeltaBytes), Math.abs(retainedDeltaBytes) * changedShare);
}

/** An array of numbers grows without one new object: only its backing store is replaced. */
function grownStorage(before: HeapGraph, after: HeapGraph, { earlier }: Matching): Growth[] {
  const storageOf = (graph: HeapGraph, node: number): number =>
    ['elements', 'table', 'properties'].reduce((sum, slot) => {
      const store = graph.child(node, slot);
      return store === undefined ? sum : sum + graph.snapshot.selfBytes[store];
    }, graph.snapshot.selfBytes[node]);
  const { nodeCount, selfBytes } = after.snapshot;
  const { edge: via, heldBy } = after.holders;
  const grownBytes = new Float64Array(nodeCount);
  const grown = new Set<number>();
  for (let node = 0; node < nodeCount; node++) {
    if (selfBytes[node] < MIN_STORAGE_GROWTH_BYTES || via[node] === NO_EDGE || heldBy[node] > HeldBy.browser)
      continue;
    const owner = after.kind(node) === 'internal' ? after.edgeSource(via[node]) : node;
    if (earlier[owner] < 0 || after.kind(owner) !== 'object') continue;
    grownBytes[owner] = storageOf(after, owner) - storageOf(before, earlier[owner]);
    if (grownBytes[owner] >= MIN_STORAGE_GROWTH_BYTES) grown.add(owner);
  }
  return heaviest(grown, grownBytes, MAX_GROWTH).map((node) => ({
    path: retainerPath(after, node),
    count: 0,
    bytes: grownBytes[node],
    contents: [],
  }));
}
