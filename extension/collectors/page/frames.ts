import type { Slot } from '../../../shared/base/slots.ts';
import { within } from '../../../shared/base/waiting.ts';
import { notAllowed, parseWebUrl } from '../../../shared/model/access/policy.ts';
import { openIsolatedWorld } from '../../worker/isolated-world.ts';
import type { TabSession } from '../../worker/tab.ts';
import { mayReach } from '../collector.ts';
import type { Handle, Handles } from './handles.ts';
import { focusedFrameOwner, visibleFrameOwners } from './in-page/query.ts';

/** A frame with a process of its own can hang while the page is well. */
const ANSWER_TIMEOUT_MS = 2000;

/** Sessions of frames that have left a question unanswered. They are not asked again until they answer it. */
const SILENT: Slot<Set<TabSession>> = { create: () => new Set() };

/** Why a frame was not entered. */
export interface ClosedFrame {
  reason: string;
  /** Its origin, if the access policy is the reason. */
  forbidden?: string;
}

/** The frames that this call could not enter, for its errors and notes. */
export const CLOSED_FRAMES: Slot<Map<string, ClosedFrame>> = { create: () => new Map() };

/** Runs in the frame. */
const identify = () => ({ origin, url: location.href, timeOrigin: performance.timeOrigin });

async function open(handles: Handles, owner: Handle, session: TabSession, id: string) {
  const frame = { session, id, contextId: await openIsolatedWorld(session, id), owner };
  const { origin, url, timeOrigin } = await handles.read({ frame }, identify);
  if (url.startsWith('chrome-error:')) return { reason: 'did not load' };
  // A blank frame has the origin of whoever wrote it. A sandboxed one has none, and goes by its URL or else its parent.
  const site = (parseWebUrl(origin) ?? parseWebUrl(url))?.origin;
  if (site && !mayReach(handles.scope, site))
    return { reason: `${site} is not an allowed site`, forbidden: site };
  return { frame: { ...frame, url, timeOrigin } };
}

/** The document inside an `<iframe>`, in whichever process, if the caller may reach its origin. */
export async function enterFrame(handles: Handles, owner: Handle): Promise<Handle | ClosedFrame> {
  const { tab, state } = handles.scope;
  const { frameId } = await handles.describe(owner);
  if (!frameId) return { reason: 'did not load' };
  const own = tab.sessions().find(({ kind, targetId }) => kind === 'iframe' && targetId === frameId);
  const silent = tab.state.get(SILENT);
  const unanswered = { reason: 'does not answer' };
  const enter = async (): Promise<Handle | ClosedFrame> => {
    if (own && silent.has(own)) return unanswered;
    const opened = open(handles, owner, own ?? owner.frame.session, frameId).catch(() => ({
      reason: 'is loading',
    }));
    if (!own) return opened;
    return within(ANSWER_TIMEOUT_MS, opened, () => {
      silent.add(own);
      void opened.then(() => silent.delete(own));
      return unanswered;
    });
  };
  const entered = await enter();
  if ('reason' in entered) state.get(CLOSED_FRAMES).set(frameId, entered);
  else state.get(CLOSED_FRAMES).delete(frameId);
  return entered;
}

/** The visible frames at or under `root` at any depth, in document order. */
export async function framesUnder(handles: Handles, root: Handle): Promise<(Handle | ClosedFrame)[]> {
  const inside = async (owner: Handle): Promise<(Handle | ClosedFrame)[]> => {
    const inner = await enterFrame(handles, owner);
    return 'reason' in inner ? [inner] : [inner, ...(await framesUnder(handles, inner).catch(() => []))];
  };
  return (await Promise.all((await handles.find(root, visibleFrameOwners)).map(inside))).flat();
}

/** `root`, and the documents of the frames under it that can be read. */
export async function withFrames(handles: Handles, root: Handle): Promise<Handle[]> {
  return [root, ...(await framesUnder(handles, root)).flatMap((inner) => ('reason' in inner ? [] : [inner]))];
}

/** Input that is aimed at an `<iframe>` goes to the site inside it. */
export async function checkFramesUnder(handles: Handles, root: Handle): Promise<void> {
  for (const inner of await framesUnder(handles, root))
    if ('reason' in inner && inner.forbidden) throw notAllowed(inner.forbidden);
}

/** The document that keys go to. Refuses if the focus is in a frame that the caller may not reach. */
export async function focusedDocument(handles: Handles, from?: Handle): Promise<Handle> {
  const outer = from ?? (await handles.top());
  const [owner] = await handles.find(outer, focusedFrameOwner);
  const inner = owner && (await enterFrame(handles, owner));
  if (inner && 'frame' in inner) return focusedDocument(handles, inner);
  if (inner?.forbidden) throw notAllowed(inner.forbidden);
  return outer;
}
