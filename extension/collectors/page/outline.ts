import { PenError } from '../../../shared/base/pen-error.ts';
import { toOutline } from '../../../shared/model/page/outline.ts';
import type { OutlineNode } from '../../../shared/model/page/readings.ts';
import type { Tab } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { issuedRefs, noMatch, withHandle } from './elements.ts';

/** Chrome builds the whole tree in one go, in about a second for each 10,000 elements. */
const MAX_ELEMENTS = 50_000;
const BUILD_TIMEOUT_MS = 45_000;

async function sameOriginFrames(tab: Tab): Promise<Map<number, OutlineNode[]>> {
  const { frame: main, childFrames = [] } = (await tab.send('Page.getFrameTree')).frameTree;
  const inheritsOrigin = (url: string): boolean => url.startsWith('about:');
  const readable = childFrames.filter(
    ({ frame }) => frame.securityOrigin === main.securityOrigin || inheritsOrigin(frame.url),
  );
  const read = await Promise.allSettled(
    readable.map(async ({ frame: { id: frameId } }): Promise<[number, OutlineNode[]]> => {
      const { backendNodeId } = await tab.send('DOM.getFrameOwner', { frameId });
      const { nodes } = await tab.send('Accessibility.getFullAXTree', { frameId });
      return [backendNodeId, toOutline(nodes, nodes[0])];
    }),
  );
  return new Map(read.flatMap((frame) => (frame.status === 'fulfilled' ? [frame.value] : [])));
}

export async function outline(scope: CallScope, { selector }: { selector?: string }): Promise<OutlineNode[]> {
  const { tab } = scope;
  const elements = await tab.inPage(() => document.getElementsByTagName('*').length);
  if (elements > MAX_ELEMENTS) {
    throw new PenError(
      'The page is too large to outline.',
      `It has ${elements} elements; the limit is ${MAX_ELEMENTS}.`,
      'Use mode "text" or "links", with a selector.',
    );
  }
  const rootId =
    selector &&
    (await withHandle(
      tab,
      selector,
      async (objectId) => (await tab.send('DOM.describeNode', { objectId })).node.backendNodeId,
    ));
  if (selector && !rootId) throw noMatch(selector);
  scope.allowBusy(BUILD_TIMEOUT_MS);
  const { nodes } = await tab.send('Accessibility.getFullAXTree', {});
  const root = rootId ? nodes.find((node) => node.backendDOMNodeId === rootId) : nodes[0];
  if (!root) {
    throw new PenError(
      'That element is not in the accessibility tree.',
      'It is hidden, or only wraps other elements.',
      'Use a selector for an element inside it, or mode "text".',
    );
  }
  const lines = toOutline(nodes, root, await sameOriginFrames(tab));
  const refs = await issuedRefs(tab);
  for (const { ref } of lines) if (ref) refs.add(Number(ref.slice(1)));
  return lines;
}
