import type { Protocol } from 'devtools-protocol';
import type { CallScope } from '../collector.ts';
import { withFrames } from './frames.ts';
import { type Handle, type Handles, withHandles } from './handles.ts';
import { documentOfAtMost, rememberClosedRoot } from './in-page/query.ts';

/** Listing a document keeps the page busy for about a second at this size. */
const MAX_ELEMENTS = 50_000;

function closedRootsIn(document: Protocol.DOM.Node): number[] {
  const found: number[] = [];
  const pending = [document];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.shadowRootType === 'closed') found.push(node.backendNodeId);
    for (const inner of [node.shadowRoots ?? [], node.children ?? []].flat()) pending.push(inner);
  }
  return found;
}

async function reveal(handles: Handles, root: Handle, maxElements: number): Promise<void> {
  const [document] = await handles.find(root, documentOfAtMost, maxElements);
  if (!document) return;
  const remember = async (backendNodeId: number): Promise<void> => {
    const shadow = await handles.resolve(root.frame, backendNodeId);
    if (shadow) await handles.read(shadow, rememberClosedRoot);
  };
  await Promise.all(closedRootsIn(await handles.describe(document, -1)).map(remember));
}

/** No script can find a closed shadow root, but the protocol can. This tells PEN's world in every frame of them. */
export function revealClosedRoots(scope: CallScope, maxElements = MAX_ELEMENTS): Promise<void> {
  return withHandles(scope, async (handles) => {
    const top = await handles.top();
    // A frame may itself be inside one.
    await reveal(handles, top, maxElements);
    const [, ...frames] = await withFrames(handles, top);
    await Promise.allSettled(frames.map((frame) => reveal(handles, frame, maxElements)));
  }).catch(() => {});
}
