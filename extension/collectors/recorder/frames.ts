import type { Protocol } from 'devtools-protocol';
import { openIsolatedWorld } from '../../worker/isolated-world.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';

/** A frame of the tab, with the execution context of PEN's isolated world in it. */
export interface FrameWorld {
  session: TabSession;
  frameId: string;
  parentId?: string;
  url: string;
  contextId: number;
}

const flatten = ({ frame, childFrames = [] }: Protocol.Page.FrameTree): Protocol.Page.Frame[] => [
  frame,
  ...childFrames.flatMap(flatten),
];

async function framesOf(session: TabSession): Promise<FrameWorld[]> {
  const { frameTree } = await session.send('Page.getFrameTree');
  const worlds = flatten(frameTree).map(async ({ id: frameId, parentId, url }) => {
    return { session, frameId, parentId, url, contextId: await openIsolatedWorld(session, frameId) };
  });
  return (await Promise.allSettled(worlds)).flatMap((world) =>
    world.status === 'fulfilled' ? [world.value] : [],
  );
}

/** Frames that go away meanwhile are left out. */
export async function allFrames(tab: Tab): Promise<FrameWorld[]> {
  const documents = tab.sessions().filter(({ kind }) => kind !== 'worker');
  return (await Promise.all(documents.map((session) => framesOf(session).catch(() => [])))).flat();
}
