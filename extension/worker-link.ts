import browser from 'webextension-polyfill';
import { PenError } from '../shared/base/pen-error.ts';
import type { Remote } from '../shared/protocol/collectors.ts';
import type {
  BrowserInfo,
  ClientApi,
  ControlApi,
  ControlState,
  ExtensionApi,
} from '../shared/protocol/extension-api.ts';
import { openRpc } from '../shared/protocol/rpc.ts';
import type { Chunk } from '../shared/protocol/wire.ts';

/** The panel's or the popup's connection to the service worker. Pass it to an ExtensionCall. */
export interface WorkerLink {
  api: Remote<ExtensionApi & ControlApi>;
  info: BrowserInfo;
  /** Put a running call's controller here by its ID: it is aborted when the worker stops the call or goes away. */
  calls: Map<string, AbortController>;
}

export interface WorkerEvents {
  /** Called once on connecting, then on every change. */
  onControl(state: ControlState): void;
  /** Chrome stopped the worker. Connecting again starts it. */
  onLost(): void;
}

export async function connectToWorker(events: WorkerEvents): Promise<WorkerLink> {
  const port = browser.runtime.connect();
  const calls = new Map<string, AbortController>();
  const client: ClientApi = {
    callStopped: (id, { what, why, next }) => calls.get(id)?.abort(new PenError(what, why, next)),
    controlChanged: events.onControl,
  };
  const rpc = openRpc<ExtensionApi & ControlApi>(client, (chunk) => port.postMessage(chunk));
  port.onMessage.addListener((chunk) => rpc.receive(chunk as Chunk));
  port.onDisconnect.addListener(() => {
    const lost = new PenError(
      'The work was interrupted.',
      "Chrome restarted PEN's service worker.",
      'Run it again.',
    );
    rpc.close(lost);
    for (const call of calls.values()) call.abort(lost);
    events.onLost();
  });
  const [info, control] = await Promise.all([
    rpc.remote.hello({ name: 'the PEN panel' }),
    rpc.remote.watchControl(),
  ]);
  events.onControl(control);
  return { api: rpc.remote, info, calls };
}
