import { type Endpoint, expose, wrap } from 'comlink';
import { type PenError, toPenError } from '../base/pen-error.ts';
import type { Remote } from './collectors.ts';
import { type Chunk, ChunkJoiner, toChunks } from './wire.ts';

export interface Rpc<Api> {
  remote: Remote<Api>;
  /** Throws when the other side sends something that is not a message. */
  receive(chunk: Chunk): void;
  /** Fails every call under way, and every later one. */
  close(reason: PenError): void;
}

/** An object whose every method is `invoke` with that method's name. */
export function methodsOf<Api>(invoke: (name: string, args: unknown[]) => Promise<unknown>): Remote<Api> {
  const get = (_: object, name: string | symbol): unknown =>
    typeof name === 'symbol' || name === 'then' ? undefined : (...args: unknown[]) => invoke(name, args);
  return new Proxy({}, { get }) as Remote<Api>;
}

/** Comlink can also read, assign and construct along any path. The other side may only call our own methods. */
function isPermitted(message: unknown, local: object): boolean {
  if (typeof message !== 'object' || message === null || !('type' in message)) return false;
  if (message.type === 'RAW' || message.type === 'HANDLER') return true;
  if (message.type !== 'APPLY' || !('path' in message) || !('argumentList' in message)) return false;
  const { path, argumentList } = message;
  return (
    Array.isArray(path) &&
    path.length === 1 &&
    Object.hasOwn(local, path[0]) &&
    Array.isArray(argumentList) &&
    argumentList.every((argument) => argument?.type === 'RAW')
  );
}

/** Calls in both directions over one channel of JSON chunks. */
export function openRpc<Api>(local: object, send: (chunk: Chunk) => void): Rpc<Api> {
  const joiner = new ChunkJoiner();
  const incoming = new EventTarget();
  const waiting = new Set<(reason: PenError) => void>();
  let closed: PenError | undefined;

  const endpoint: Endpoint = {
    postMessage(message: { type: string }) {
      // Comlink releases an endpoint when its proxies are collected, but this one lives as long as the channel.
      if (closed || message.type === 'RELEASE') return;
      for (const chunk of toChunks(JSON.stringify(message))) send(chunk);
    },
    addEventListener: (type, listener) => incoming.addEventListener(type, listener),
    removeEventListener: () => {},
  };
  expose(local, endpoint);
  const peer = wrap<Record<string, (...args: unknown[]) => unknown>>(endpoint);

  const invoke = (name: string, args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      if (closed) return reject(closed);
      waiting.add(reject);
      peer[name](...args)
        .then(resolve, (error) => reject(error?.name === 'PenError' ? toPenError(error) : error))
        .finally(() => waiting.delete(reject));
    });

  return {
    remote: methodsOf<Api>(invoke),
    receive(chunk) {
      const text = joiner.add(chunk);
      if (text === undefined || closed) return;
      const data: unknown = JSON.parse(text);
      if (!isPermitted(data, local)) throw new TypeError('Not a call that this side offers.');
      incoming.dispatchEvent(Object.assign(new Event('message'), { data }));
    },
    close(reason) {
      closed ??= reason;
      for (const reject of waiting) reject(reason);
      waiting.clear();
    },
  };
}
