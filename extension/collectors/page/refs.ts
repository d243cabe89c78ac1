import type { Slot } from '../../../shared/base/slots.ts';
import type { Tab } from '../../worker/tab.ts';
import { enterFrame } from './frames.ts';
import type { Handle, Handles } from './handles.ts';

/** The way down to a document: each `<iframe>`, and the document that it held. Empty for the main frame. */
export type FramePath = { ownerId: number; timeOrigin?: number }[];

interface Refs {
  isWatching: boolean;
  nodes: Map<string, { path: FramePath; backendNodeId: number }>;
  frameNumbers: Map<string, number>;
}

/** The nodes that outlines of this page have named. Node IDs start again in another process, so no other counts. */
const REFS: Slot<Refs> = { create: () => ({ isWatching: false, nodes: new Map(), frameNumbers: new Map() }) };

/** `e12`, or `f1e12` where the node ID belongs to another process than the page's. */
export function issueRef(tab: Tab, path: FramePath, inOwnProcess: boolean, backendNodeId: number): string {
  const refs = tab.state.get(REFS);
  const { nodes, frameNumbers } = refs;
  if (!refs.isWatching)
    tab.onNewDocument(() => {
      nodes.clear();
      frameNumbers.clear();
    });
  refs.isWatching = true;
  const key = JSON.stringify(path);
  if (inOwnProcess && !frameNumbers.has(key)) frameNumbers.set(key, frameNumbers.size + 1);
  const ref = `${inOwnProcess ? `f${frameNumbers.get(key)}` : ''}e${backendNodeId}`;
  nodes.set(ref, { path, backendNodeId });
  return ref;
}

/** Enters each frame afresh, so that the access policy of this moment holds. */
export async function resolveRef(handles: Handles, ref: string): Promise<Handle | undefined> {
  const node = handles.scope.tab.state.get(REFS).nodes.get(ref);
  if (!node) return undefined;
  let { frame } = await handles.top();
  for (const { ownerId, timeOrigin } of node.path) {
    const owner = await handles.resolve(frame, ownerId);
    const inner = owner && (await enterFrame(handles, owner));
    if (!inner || 'reason' in inner || inner.frame.timeOrigin !== timeOrigin) return undefined;
    frame = inner.frame;
  }
  return handles.resolve(frame, node.backendNodeId);
}
