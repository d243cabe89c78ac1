import type { ServerResponse } from 'node:http';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { Refusal } from './guard.ts';

const MAX_CLIENTS = 100;

/** Many clients leave without a word. Their tab and locks are let go once they have been silent this long. */
const IDLE_MS = 30 * 60_000;

interface Connection<Kind> {
  transport: Kind;
  openRequests: number;
  idleTimer: NodeJS.Timeout;
}

/** The transports of connected clients by session ID, least recently used first. */
export class Connections<Kind extends Transport> {
  readonly #byId = new Map<string, Connection<Kind>>();

  /** Makes room for one more, if need be at the cost of the client that has been idle longest. */
  admit(): void {
    if (this.#byId.size < MAX_CLIENTS) return;
    const idle = [...this.#byId.values()].find(({ openRequests }) => openRequests === 0);
    if (!idle) throw new Refusal(503, `${MAX_CLIENTS} clients are connected already. Close one.`);
    void idle.transport.close();
  }

  add(id: string, transport: Kind): void {
    const expire = (): void => void (connection.openRequests === 0 && transport.close());
    const connection = { transport, openRequests: 0, idleTimer: setTimeout(expire, IDLE_MS).unref() };
    this.#byId.set(id, connection);
  }

  /** The client counts as active until the response ends. */
  use(id: string, response: ServerResponse): Kind {
    const connection = this.#byId.get(id);
    if (!connection) throw new Refusal(404, 'That session has ended. Initialize a new one.');
    this.#byId.delete(id);
    this.#byId.set(id, connection);
    connection.openRequests++;
    response.once('close', () => {
      connection.openRequests--;
      if (this.#byId.has(id)) connection.idleTimer.refresh();
    });
    return connection.transport;
  }

  remove(id = ''): void {
    clearTimeout(this.#byId.get(id)?.idleTimer);
    this.#byId.delete(id);
  }
}
