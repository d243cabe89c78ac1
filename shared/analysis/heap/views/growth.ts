import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import type { RetainerPath } from '../paths/path.ts';
import { BUILT_IN_ROOT, retainerPath } from '../paths/retainer-path.ts';
import { type ClassShare, ClassTally, isPens } from './class-share.ts';
import { findHeldSets } from './held-sets.ts';

/** New objects that are held in the same way. */
export interface Growth {
  path: RetainerPath;
  /** Of the objects at the end of the path; 0 when an older object's own storage grew. */
  count: number;
  /** Of them and the new objects reached through them. */
  bytes: number;
  contents: ClassShare[];
}

/** Under this, a set mostly replaces objects that were freed, as a list does when it is drawn again. */
const MIN_NET_SHARE = 0.25;
const MAX_BUILT_IN_BYTES = 200_000;

/** `netBytesByClass` says how much each class grew in all, where that is known. */
export function findGrowth(
  graph: HeapGraph,
  isNew: Uint8Array,
  limit: number,
  netBytesByClass?: Float64Array,
): Growth[] {
  const netBytes = (tally: ClassTally): number =>
    [...tally.byClass].reduce(
      (sum, [index, { bytes }]) => sum + Math.min(bytes, Math.max(0, netBytesByClass?.[index] ?? bytes)),
      0,
    );
  return findHeldSets(graph, isNew)
    .map((set) => {
      const tally = new ClassTally(graph);
      for (const node of set.members) tally.add(node);
      return { set, tally, net: netBytes(tally) };
    })
    .filter(({ tally, net }) => net > 0 && net >= tally.bytes * MIN_NET_SHARE)
    .sort((a, b) => b.net - a.net)
    .slice(0, limit)
    .map(({ set, tally }) => ({
      path: retainerPath(graph, set.example),
      count: set.heads.length,
      bytes: tally.bytes,
      contents: tally.top(4),
    }))
    .filter((growth) => !isNoise(growth));
}

/** What the console or PEN holds, and the prototypes that the browser makes when an interface is first used. */
function isNoise({ path, bytes, contents }: Growth): boolean {
  if (path.heldBy === 'console' || [...path.steps, path.target].some(isPens)) return true;
  const isPages = path.target.location !== undefined || contents.some(({ location }) => location);
  return path.steps[0]?.owner === BUILT_IN_ROOT && !isPages && bytes < MAX_BUILT_IN_BYTES;
}
