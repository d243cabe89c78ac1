import { PenError } from '../../../shared/base/pen-error.ts';
import { abortable } from '../../../shared/base/waiting.ts';
import type { CdpSession } from '../../../shared/protocol/cdp.ts';
import type { LighthouseRequest } from '../../../shared/protocol/lighthouse.ts';
import { Listeners } from '../../../shared/protocol/listeners.ts';
import type { PanelBridgeApi, PanelBridgeClient } from '../../../shared/protocol/panel-bridge.ts';
import { openRpc, type Rpc } from '../../../shared/protocol/rpc.ts';
import type { Chunk } from '../../../shared/protocol/wire.ts';
import type { Report } from '../../../shared/report/report.ts';
import type { ToolContext } from '../../../shared/tools/context.ts';

/** The tools worker's end of the connection to the panel's bridge. */
export class BridgeLink {
  readonly #events = new Listeners<{ method: string; params: unknown }>();
  readonly #progress = new Listeners<string>();
  readonly #rpc: Rpc<PanelBridgeApi>;

  // Commands and events cross as JSON, so only their names tell their types.
  readonly session: CdpSession = {
    send: (method, ...params) => this.#rpc.remote.send(method, params[0] ?? {}) as Promise<never>,
    on: (event, listener) =>
      this.#events.add(({ method, params }) => method === event && listener(params as never)),
  };

  /** A message without a chunk says that the bridge has ended. */
  constructor(port: MessagePort) {
    const client: PanelBridgeClient = {
      event: (method, params) => this.#events.emit({ method, params }),
      progress: (message) => this.#progress.emit(message),
    };
    this.#rpc = openRpc(client, (chunk) => port.postMessage(chunk));
    port.onmessage = ({ data }: MessageEvent<Chunk | undefined>) => {
      if (data) return this.#rpc.receive(data);
      const why = 'It was disconnected, remote debugging was turned off, or the bridge ended.';
      this.#rpc.close(new PenError('The deep link was closed.', why, 'Run it again to reconnect.'));
      port.close();
    };
  }

  async lighthouse(request: LighthouseRequest, { signal, progress }: ToolContext): Promise<Report> {
    const stopListening = this.#progress.add(progress);
    try {
      return await abortable(this.#rpc.remote.lighthouse(request), signal);
    } finally {
      stopListening();
      if (signal.aborted) await this.#rpc.remote.cancelLighthouse();
    }
  }
}
