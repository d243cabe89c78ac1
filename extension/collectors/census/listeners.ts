import type { Counter } from '../../../shared/model/leak/counters.ts';
import type { CdpSession } from '../../../shared/protocol/cdp.ts';
import { fromCallFrame } from '../../../shared/report/location.ts';
import { otherEventTargets } from './in-page/growth-counters.ts';
import type { Handle, PageHeap } from './page-heap.ts';

/**
 * Listeners by target, event and handler. A node is told by its identity, so a new element with a listener
 * of its own is no growth, while one more listener on a lasting element is.
 */
export async function countListeners(
  session: CdpSession,
  heap: PageHeap,
  reader: Handle,
): Promise<Counter[]> {
  const others = await heap.itemsOf(await heap.run(otherEventTargets, reader));
  const targets = [{ ...(await heap.evaluate('document')), className: undefined }, ...others];
  const counters = new Map<string, Counter>();
  await Promise.all(
    targets.map(async ({ objectId = '', className }) => {
      const { listeners } = await session.send('DOMDebugger.getEventListeners', {
        objectId,
        ...(className ? {} : { depth: -1, pierce: true }),
      });
      for (const listener of listeners) {
        const { type, scriptId, lineNumber, columnNumber, backendNodeId } = listener;
        const key = `${className ?? backendNodeId} ${type} ${scriptId}:${lineNumber}:${columnNumber}`;
        const functionName = /^(?:async )?function\*? ?([\w$]+)/.exec(
          listener.handler?.description ?? '',
        )?.[1];
        const counter = counters.get(key) ?? {
          kind: 'listener',
          key,
          label: type,
          event: type,
          target: className === 'Window' ? 'window' : className,
          backendNodeId: className ? undefined : backendNodeId,
          handlerChars: (listener.originalHandler ?? listener.handler)?.description?.length,
          value: 0,
          location: scriptId === '0' ? undefined : fromCallFrame({ ...listener, functionName }),
        };
        counters.set(key, counter);
        counter.value++;
      }
    }),
  );
  return [...counters.values()];
}

/** Names the element, as `div#list`. Done only for the few listeners that changed. */
export async function nameListenerTarget(session: CdpSession, counter: Counter): Promise<Counter> {
  const { backendNodeId } = counter;
  if (!backendNodeId) return counter;
  const { node } = await session
    .send('DOM.describeNode', { backendNodeId })
    .catch(() => ({ node: undefined }));
  const attributes = node?.attributes ?? [];
  const attribute = (name: string): string | undefined =>
    attributes.find((_, index) => index % 2 === 1 && attributes[index - 1] === name)?.split(/\s+/)[0];
  const detail = attribute('id') ? `#${attribute('id')}` : attribute('class') ? `.${attribute('class')}` : '';
  const name = (node?.nodeName.toLowerCase().replace('#', '') ?? 'an element') + detail;
  return { ...counter, target: name };
}
