import type { Connection } from 'puppeteer-core';
import { messageOf } from '../../../shared/base/pen-error.ts';
import { within } from '../../../shared/base/waiting.ts';
import type {
  BridgeToPanel,
  LinkFailure,
  PanelBridgeClient,
  PanelGreeting,
} from '../../../shared/protocol/panel-bridge.ts';
import { openRpc, type Rpc } from '../../../shared/protocol/rpc.ts';
import { THIS_RELEASE } from '../../../shared/protocol/wire.ts';
import { findBrowserSocket } from '../../browser/deep-link/active-port.ts';
import { openRawSession } from '../../browser/deep-link/page-sessions.ts';
import {
  ConnectionRefusedByUser,
  onDisconnected,
  openSocketConnection,
  PROMPT_AFTER_MS,
} from '../../browser/deep-link/socket-connection.ts';
import { encodeFrame } from '../../host/frames.ts';
import type { PanelBridge } from '../../host/host.ts';
import { createTabApi } from './tab-api.ts';

function tell(message: BridgeToPanel): void {
  process.stdout.write(encodeFrame(message));
}

function end(state: LinkFailure, detail?: string): undefined {
  const message: BridgeToPanel = { type: 'link', state, detail };
  process.stdout.write(encodeFrame(message), () => process.exit());
}

/** Waits for as long as the browser shows its prompt: the panel has a button to stop waiting. */
async function connect(product: string, userDataDir?: string): Promise<Connection | LinkFailure> {
  const address = await findBrowserSocket(product, userDataDir);
  if (!address) return 'switched off';
  // Loaded first, so that a slow start is not taken for a prompt.
  await import('puppeteer-core');
  // The file with the address outlives the switch.
  const outcome = openSocketConnection(address, new AbortController().signal).catch((error) =>
    error instanceof ConnectionRefusedByUser ? 'refused' : 'switched off',
  );
  await within<unknown, void>(PROMPT_AFTER_MS, outcome, () => tell({ type: 'link', state: 'prompting' }));
  return outcome;
}

async function serve(
  greeting: PanelGreeting,
  userDataDir?: string,
): Promise<Rpc<PanelBridgeClient> | undefined> {
  if (greeting.protocol !== THIS_RELEASE.protocol) return end('other release');
  tell({ type: 'link', state: 'starting' });
  const connection = await connect(greeting.product, userDataDir);
  if (typeof connection === 'string') return end(connection);
  const openSession = () => openRawSession(connection, greeting.targetId);
  const session = await openSession();
  await onDisconnected(session, () => end('closed'));
  const api = createTabApi({ session, openSession }, () => rpc.remote);
  const rpc: Rpc<PanelBridgeClient> = openRpc(api, (chunk) => tell({ type: 'chunk', ...chunk }));
  tell({ type: 'link', state: 'open' });
  return rpc;
}

/** Holds the deep link to one panel's tab. The process ends with the link, or when the panel closes its port. */
export async function servePanel(greeting: PanelGreeting, userDataDir?: string): Promise<PanelBridge> {
  const rpc = await serve(greeting, userDataDir).catch((error) => end('failed', messageOf(error)));
  return { receive: (chunk) => rpc?.receive(chunk) };
}
