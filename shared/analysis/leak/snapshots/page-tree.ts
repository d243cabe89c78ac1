import { PEN_SCRIPT_URL } from '../../../base/identity.ts';
import type { HeapGraph } from '../../../model/heap/graph/heap-graph.ts';
import { HeldBy, NO_EDGE } from '../../../model/heap/graph/holder-tree.ts';
import { NodeType } from '../../../model/heap/snapshot.ts';

/** The holder tree, cut down to what the page is responsible for. */
export interface PageTree {
  /** Every node after its parent. */
  order: Uint32Array;
  /** By node; -1 at the start of a path, and for nodes outside the tree. */
  parent: Int32Array;
}

/** The browser's own records, which it keeps within limits of its own, and the debugger's. */
const BROWSER_RECORD =
  /^(blink::)?(Performance(?!Observer$)[A-Z]\w+|UserTiming|LayoutShift\w*|LargestContentfulPaint\w*|\w*SoftNavigation\w*|InteractionContentfulPaint|VisibilityStateEntry|NavigationHistoryEntry|HistoryItem|UndoStack|Inspector\w+|DevTools\w+|ConsoleMessage\w*|NetworkResourcesData|MemoryCache\w*|ResourceFetcher)\b/;

/** Leaves out what only the engine, the console, an extension, PEN or one of the browser's records holds. */
export function pageTree(graph: HeapGraph): PageTree {
  const { nodeCount, nodeType, nodeName, nodeSite, firstEdge, edgeTarget, sites, strings } = graph.snapshot;
  const { edge: via, heldBy } = graph.holders;
  const isForeignSite = [undefined, ...sites].map((_, site) => {
    const url = graph.siteLocation(site)?.url ?? '';
    return url === PEN_SCRIPT_URL || url.startsWith('chrome-extension:');
  });
  const records = new Map<number, boolean>();
  const isRecord = (name: number): boolean => {
    const known = records.get(name) ?? BROWSER_RECORD.test(strings.get(name));
    records.set(name, known);
    return known;
  };
  const isLive = (node: number): boolean => heldBy[node] === HeldBy.page || heldBy[node] === HeldBy.browser;

  const order = new Uint32Array(nodeCount);
  const parent = new Int32Array(nodeCount).fill(-1);
  let size = 0;
  for (let node = 0; node < nodeCount; node++)
    if (via[node] === NO_EDGE && isLive(node)) order[size++] = node;
  for (let head = 0; head < size; head++) {
    const node = order[head];
    const isBrowsers = nodeType[node] === NodeType.native || nodeType[node] === NodeType.synthetic;
    for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
      const target = edgeTarget[edge];
      if (via[target] !== edge || !isLive(target) || isForeignSite[nodeSite[target]]) continue;
      if (isBrowsers && nodeType[target] === NodeType.native && isRecord(nodeName[target])) continue;
      parent[target] = node;
      order[size++] = target;
    }
  }
  return { order: order.subarray(0, size), parent };
}
