import { PROTOCOL_VERSION, VERSION } from '../base/identity.ts';

/**
 * Chrome closes the port on a message over 1 MB from the host.
 * https://developer.chrome.com/docs/extensions/develop/concepts/native-messaging#native-messaging-host-protocol
 */
export const MAX_FRAME_BYTES = 1_000_000;

/** A UTF-16 unit of JSON text takes at most 3 bytes when it is quoted again, so a chunk always fits a frame. */
export const CHUNK_CHARS = 256 * 1024;

/** V8 cannot hold a longer string. Anything that may grow this large is streamed instead. */
export const MAX_MESSAGE_CHARS = 500_000_000;

/** How much the extension may send to one client before the host says that the client has taken it. */
export const WINDOW_CHARS = 8 * CHUNK_CHARS;

/** The script that starts the host shares its input, and a command in it may swallow a message. */
export const HELLO_EVERY_MS = 1000;

/** A piece of one RPC message. */
export interface Chunk {
  part: string;
  last: boolean;
}

export interface Release {
  protocol: number;
  version: string;
}

export const THIS_RELEASE: Release = { protocol: PROTOCOL_VERSION, version: VERSION };

export type ExtensionToHost =
  | ({ type: 'hello' } & Release)
  | ({ type: 'chunk'; client: number } & Chunk)
  | { type: 'drop'; client: number };

export type HostToExtension =
  | ({ type: 'hello'; launched: boolean } & Release)
  | { type: 'open' | 'close'; client: number }
  | ({ type: 'chunk'; client: number } & Chunk)
  | { type: 'taken'; client: number; chars: number };

export function* toChunks(text: string, size = CHUNK_CHARS): Generator<Chunk> {
  let start = 0;
  do {
    let end = Math.min(start + size, text.length);
    // Chrome turns half of a surrogate pair into U+FFFD.
    if (end < text.length && end - start > 1 && /[\ud800-\udbff]/.test(text[end - 1])) end--;
    yield { part: text.slice(start, end), last: end === text.length };
    start = end;
  } while (start < text.length);
}

export class ChunkJoiner {
  #parts: string[] = [];
  #chars = 0;

  /** Gives the message once its last chunk has come. */
  add({ part, last }: Chunk): string | undefined {
    this.#chars += part.length;
    if (this.#chars > MAX_MESSAGE_CHARS) throw new RangeError('The message is too large.');
    this.#parts.push(part);
    if (!last) return undefined;
    const text = this.#parts.join('');
    this.#parts = [];
    this.#chars = 0;
    return text;
  }
}
