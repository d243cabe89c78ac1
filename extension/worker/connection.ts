import { cancelled } from '../../shared/base/pen-error.ts';
import type { ClientApi } from '../../shared/protocol/extension-api.ts';
import { openRpc, type Rpc } from '../../shared/protocol/rpc.ts';
import type { Chunk } from '../../shared/protocol/wire.ts';
import { Client } from './client.ts';
import { createControlApi } from './control-api.ts';
import { createExtensionApi } from './extension-api.ts';
import type { Services } from './services.ts';

export interface Connection {
  /** Throws on a malformed message. */
  receive(chunk: Chunk): void;
  close(): void;
}

/** Serves one client. Only the user's own pages get the switches. */
export function serveClient(
  services: Services,
  kind: 'agent' | 'user',
  send: (chunk: Chunk) => void,
): Connection {
  const client = new Client(kind === 'agent', () => rpc.remote);
  const control = kind === 'user' ? createControlApi(services, client) : undefined;
  const rpc: Rpc<ClientApi> = openRpc({ ...createExtensionApi(services, client), ...control?.api }, send);
  return {
    receive: rpc.receive,
    close() {
      control?.stop();
      rpc.close(cancelled());
      services.feed.abandon(client);
      void services.calls.leave(client);
    },
  };
}
