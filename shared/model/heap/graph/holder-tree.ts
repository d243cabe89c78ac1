import { DomState, EdgeType, NodeType, ROOT, type Snapshot } from '../snapshot.ts';
import { userRoots } from './backing-stores.ts';
import { WeakMapGate } from './weak-maps.ts';

/**
 * The best that can be said of what keeps a node alive.
 * - `page`: a live window or worker reaches it. `browser`: only other roots do, such as pending activities.
 * - `engine`: only through compiled code, its feedback or hidden classes.
 * - `console`: only through the inspector: logged values and the handles of debugging clients.
 */
export const HeldBy = { nothing: 0, page: 1, browser: 2, engine: 3, console: 4 } as const;

export const NO_EDGE = -1;

/** One path to every node: the shortest among those that a developer can act on. */
export interface HolderTree {
  /** By node: the edge by which it is reached; NO_EDGE at the start of a path and for unreachable nodes. */
  edge: Int32Array;
  heldBy: Uint8Array;
}

/** A breadth-first search in rounds. An edge into the engine or from the console waits for a later round. */
export function growHolderTree(snapshot: Snapshot, weakMapTableIds: Uint32Array): HolderTree {
  const { nodeCount, nodeType, firstEdge, edgeType, edgeName, edgeTarget } = snapshot;
  const via = new Int32Array(nodeCount).fill(NO_EDGE);
  const heldBy = new Uint8Array(nodeCount);
  const queue = new Uint32Array(nodeCount);
  const gate = new WeakMapGate(snapshot.strings);
  const intoEngine: number[] = [];
  const fromConsole: number[] = [];

  const spread = (starts: number[], round: number): void => {
    let tail = 0;
    for (const node of starts) {
      if (heldBy[node] !== HeldBy.nothing) continue;
      heldBy[node] = round;
      queue[tail++] = node;
    }
    for (let head = 0; head < tail; head++) {
      const node = queue[head];
      const isRootList = nodeType[node] === NodeType.synthetic;
      for (let edge = firstEdge[node], end = firstEdge[node + 1]; edge < end; edge++) {
        const target = edgeTarget[edge];
        if (heldBy[target] !== HeldBy.nothing) continue;
        const type = edgeType[edge];
        if (type === EdgeType.weak) continue;
        if (type === EdgeType.internal && weakMapTableIds[edgeName[edge]] > 0 && !gate.opens(edgeName[edge]))
          continue;
        const targetType = nodeType[target];
        if (isRootList && round < HeldBy.console && isInspectorHandle(snapshot, edge)) fromConsole.push(edge);
        else if (
          round < HeldBy.engine &&
          (targetType === NodeType.code || targetType === NodeType['object shape'])
        ) {
          if (via[target] !== NO_EDGE) continue;
          via[target] = edge;
          intoEngine.push(target);
        } else {
          via[target] = edge;
          heldBy[target] = round;
          queue[tail++] = target;
        }
      }
    }
  };

  spread(liveRealms(snapshot), HeldBy.page);
  spread([ROOT], HeldBy.browser);
  spread(intoEngine, HeldBy.engine);
  for (const edge of fromConsole)
    if (heldBy[edgeTarget[edge]] === HeldBy.nothing) via[edgeTarget[edge]] = edge;
  spread(
    fromConsole.map((edge) => edgeTarget[edge]),
    HeldBy.console,
  );
  return { edge: via, heldBy };
}

function isInspectorHandle({ edgeType, edgeName, strings }: Snapshot, edge: number): boolean {
  return edgeType[edge] === EdgeType.internal && strings.get(edgeName[edge]).endsWith('DevTools console');
}

/** The global objects and native contexts that the browser itself holds. A removed frame's are not among them. */
function liveRealms(snapshot: Snapshot): number[] {
  const { nodeType, nodeName, domState, firstEdge, edgeType, edgeTarget, strings } = snapshot;
  const children = (node: number): Uint32Array => edgeTarget.subarray(firstEdge[node], firstEdge[node + 1]);
  const realms = userRoots(snapshot).filter((node) => !strings.get(nodeName[node]).startsWith('Detached'));
  for (const roots of children(ROOT)) {
    if (nodeType[roots] !== NodeType.synthetic) continue;
    const handles = children(roots).find((node) => strings.get(nodeName[node]) === '(Global handles)');
    if (handles === undefined) continue;
    for (let edge = firstEdge[handles]; edge < firstEdge[handles + 1]; edge++) {
      const node = edgeTarget[edge];
      if (edgeType[edge] === EdgeType.weak || domState[node] === DomState.detached) continue;
      if (strings.get(nodeName[node]).startsWith('system / NativeContext')) realms.push(node);
    }
  }
  return realms;
}
