import { timingSafeEqual } from 'node:crypto';
import type { Socket } from 'node:net';
import type { Writable } from 'node:stream';
import {
  CHUNK_CHARS,
  type Chunk,
  type HostToExtension,
  MAX_FRAME_BYTES,
  WINDOW_CHARS,
} from '../../shared/protocol/wire.ts';
import { encodeFrame, readFrames } from './frames.ts';
import { chunkSchema, greetingSchema, type Welcome } from './messages.ts';

const GREETING_TIMEOUT_MS = 5000;

interface Client {
  socket: Socket;
  /** Flushed to the socket, and not yet reported to the extension. */
  takenChars: number;
}

function sameToken(given: string, expected: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(expected)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Carries chunks between many sockets and one extension. It never looks inside them. */
export class Relay {
  readonly #clients = new Map<number, Client>();
  #nextId = 1;

  constructor(
    private readonly extension: Writable,
    private readonly token: string,
    private readonly welcome: Welcome,
  ) {
    extension.on('drain', () => {
      for (const { socket } of this.#clients.values()) socket.resume();
    });
  }

  /** A client that breaks the protocol loses its own connection and nothing else. */
  accept(socket: Socket): void {
    const client = this.#nextId++;
    socket.setTimeout(GREETING_TIMEOUT_MS, () => socket.destroy());
    socket.on('error', () => socket.destroy());
    socket.on('close', () => {
      if (this.#clients.delete(client)) this.#toExtension({ type: 'close', client });
    });
    readFrames(socket, MAX_FRAME_BYTES, (message) => {
      if (!this.#clients.has(client)) return this.#admit(client, socket, message);
      const chunk = chunkSchema.parse(message);
      if (chunk.part.length > CHUNK_CHARS) throw new RangeError('The chunk is too long.');
      if (!this.#toExtension({ type: 'chunk', client, ...chunk })) socket.pause();
    });
  }

  toClient(id: number, { part, last }: Chunk): void {
    const client = this.#clients.get(id);
    client?.socket.write(encodeFrame({ part, last }), () => {
      client.takenChars += part.length;
      if (client.takenChars < WINDOW_CHARS / 4) return;
      this.#toExtension({ type: 'taken', client: id, chars: client.takenChars });
      client.takenChars = 0;
    });
  }

  drop(id: number): void {
    this.#clients.get(id)?.socket.destroy();
  }

  #admit(client: number, socket: Socket, message: unknown): void {
    if (!sameToken(greetingSchema.parse(message).token, this.token)) throw new Error('Wrong token.');
    socket.write(encodeFrame(this.welcome));
    if (this.welcome.host.protocol !== this.welcome.extension.protocol) return void socket.end();
    socket.setTimeout(0);
    this.#clients.set(client, { socket, takenChars: 0 });
    this.#toExtension({ type: 'open', client });
  }

  /** False when Chrome is not keeping up. */
  #toExtension(message: HostToExtension): boolean {
    const frame = encodeFrame(message);
    if (frame.length > MAX_FRAME_BYTES) throw new RangeError('The frame is too long for Chrome.');
    return this.extension.write(frame);
  }
}
