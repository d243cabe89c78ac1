import { PenError } from '../../../shared/base/pen-error.ts';
import { type FramedOutline, toOutline } from '../../../shared/model/page/outline.ts';
import type { OutlineNode } from '../../../shared/model/page/readings.ts';
import type { CallScope } from '../collector.ts';
import { withRoot } from './elements.ts';
import { enterFrame } from './frames.ts';
import type { Frame, Handle, Handles } from './handles.ts';
import { type FramePath, issueRef } from './refs.ts';

/** Chrome builds the whole tree in one go, in about a second for each 10,000 elements. */
const MAX_ELEMENTS = 50_000;
const BUILD_TIMEOUT_MS = 45_000;

async function pathTo(handles: Handles, { owner, timeOrigin }: Frame): Promise<FramePath> {
  if (!owner) return [];
  const { backendNodeId } = await handles.describe(owner);
  return [...(await pathTo(handles, owner.frame)), { ownerId: backendNodeId, timeOrigin }];
}

async function outlineOfFrame(handles: Handles, frame: Frame, ownerId: number): Promise<FramedOutline> {
  const owner = await handles.resolve(frame, ownerId);
  const inner = owner ? await enterFrame(handles, owner) : { reason: 'has gone' };
  if ('reason' in inner) return inner;
  return outlineOf(handles, inner).catch((error) => ({
    reason: error instanceof PenError ? 'is too large' : 'is loading',
  }));
}

async function outlineOf(handles: Handles, from: Handle): Promise<OutlineNode[]> {
  const { frame } = from;
  const { tab } = handles.scope;
  const elements = await handles.read({ frame }, () => document.getElementsByTagName('*').length);
  if (elements > MAX_ELEMENTS) {
    throw new PenError(
      'The page is too large to outline.',
      `It has ${elements} elements; the limit is ${MAX_ELEMENTS}.`,
      'Use mode "text" or "links", with a selector.',
    );
  }
  const rootId = from.objectId && (await handles.describe(from)).backendNodeId;
  const { nodes } = await frame.session.send('Accessibility.getFullAXTree', { frameId: frame.id });
  const root = rootId ? nodes.find((node) => node.backendDOMNodeId === rootId) : nodes[0];
  if (!root) {
    throw new PenError(
      'That element is not in the accessibility tree.',
      'It is hidden, or only wraps other elements.',
      'Use a selector for an element inside it, or mode "text".',
    );
  }
  const ownerIds = nodes.flatMap(({ role, ignored, backendDOMNodeId }) =>
    !ignored && backendDOMNodeId && String(role?.value).startsWith('Iframe') ? [backendDOMNodeId] : [],
  );
  const frames = await Promise.all(
    ownerIds.map(async (id) => [id, await outlineOfFrame(handles, frame, id)] as const),
  );
  const path = await pathTo(handles, frame);
  return toOutline(nodes, root, new Map(frames), (id) => issueRef(tab, path, frame.session !== tab, id));
}

export function outline(scope: CallScope, { selector }: { selector?: string }): Promise<OutlineNode[]> {
  scope.allowBusy(BUILD_TIMEOUT_MS);
  return withRoot(scope, selector, (root, handles) => outlineOf(handles, root));
}
