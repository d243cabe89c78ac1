import { EventEmitter } from 'node:events';
import type { MessagePort } from 'node:worker_threads';
import type { Protocol } from 'devtools-protocol';
import { type Deferred, deferred } from '../../../shared/base/waiting.ts';
import type { FromWorker, ToWorker } from './messages.ts';

type Send = (sessionId: string, method: string, params: unknown) => Promise<unknown>;

/** As much of puppeteer's CDPSession as Lighthouse uses. */
class RelayedSession extends EventEmitter {
  readonly #id: string;
  readonly #send: Send;

  constructor(id: string, send: Send) {
    super();
    this.#id = id;
    this.#send = send;
  }

  id(): string {
    return this.#id;
  }

  /** Lighthouse puts its time limit after the parameters, or in their place when there are none. */
  send(method: string, params?: object, options?: object): Promise<unknown> {
    const onlyOptions = !options && params && Object.keys(params).join() === 'timeout';
    return this.#send(this.#id, method, onlyOptions ? undefined : params);
  }

  /** The main thread owns the real session. */
  async detach(): Promise<void> {}
}

/** As much of puppeteer's Page as Lighthouse uses, over the port to the thread that holds the connection. */
export function createRelayedPage(port: MessagePort, rootId: string): object {
  const waiting = new Map<number, Deferred<unknown>>();
  let lastId = 0;
  const send: Send = (sessionId, method, params) => {
    const answer = deferred<unknown>();
    waiting.set(++lastId, answer);
    port.postMessage({ type: 'command', id: lastId, sessionId, method, params } satisfies FromWorker);
    return answer.promise;
  };
  const root = new RelayedSession(rootId, send);
  const sessions = new Map([[rootId, root]]);

  port.on('message', (message: ToWorker) => {
    if (message.type === 'answer') {
      const answer = waiting.get(message.id);
      waiting.delete(message.id);
      if (message.error === undefined) answer?.resolve(message.result);
      else answer?.reject(new Error(message.error));
    } else if (message.type === 'attached') {
      const child = new RelayedSession(message.childId, send);
      sessions.set(message.childId, child);
      sessions.get(message.sessionId)?.emit('sessionattached', child);
    } else {
      const session = sessions.get(message.sessionId);
      session?.emit(message.method, message.params);
      session?.emit('*', message.method, message.params);
    }
  });

  let main = { id: '', url: 'about:blank' };
  root.on('Page.frameNavigated', ({ frame }: Protocol.Page.FrameNavigatedEvent) => {
    if (!frame.parentId) main = { id: frame.id, url: frame.url + (frame.urlFragment ?? '') };
  });
  root.on('Page.navigatedWithinDocument', ({ frameId, url }: Protocol.Page.NavigatedWithinDocumentEvent) => {
    if (frameId === main.id) main.url = url;
  });
  return { url: () => main.url, target: () => ({ createCDPSession: async () => root }) };
}
