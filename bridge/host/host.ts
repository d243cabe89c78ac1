import { createServer } from 'node:net';
import type { PanelGreeting } from '../../shared/protocol/panel-bridge.ts';
import {
  type Chunk,
  type HostToExtension,
  MAX_FRAME_BYTES,
  type Release,
  THIS_RELEASE,
} from '../../shared/protocol/wire.ts';
import { penHome } from '../base/options.ts';
import { encodeFrame, readFrames } from './frames.ts';
import { newListing, publish, withdraw } from './listing.ts';
import { extensionMessageSchema } from './messages.ts';
import { Relay } from './relay.ts';

/**
 * Chrome's JSON writer escapes `<` and some other characters to six bytes each.
 * https://github.com/chromium/chromium/blob/main/base/json/string_escape.cc
 */
const MAX_FRAME_FROM_CHROME = 4 * MAX_FRAME_BYTES;

export interface PanelBridge {
  receive(chunk: Chunk): void;
}

export type StartPanelBridge = (greeting: PanelGreeting, userDataDir?: string) => Promise<PanelBridge>;

function listen(extension: Release, env: NodeJS.ProcessEnv): Relay {
  const home = penHome(env);
  const listing = newListing(home, {
    launchId: env.PEN_LAUNCH_ID || undefined,
    userDataDir: env.PEN_USER_DATA_DIR || undefined,
  });
  const relay = new Relay(process.stdout, listing.token, { host: THIS_RELEASE, extension });
  process.on('exit', () => withdraw(home, listing));
  const hello: HostToExtension = { type: 'hello', launched: listing.launchId !== undefined, ...THIS_RELEASE };
  process.stdout.write(encodeFrame(hello));
  createServer((socket) => relay.accept(socket)).listen(listing.socket, () => publish(home, listing));
  return relay;
}

/**
 * Chrome starts one such process for each native port, and it lives as long as that port. The service worker's is the
 * relay. A panel that wants the deep link opens a port of its own, whose process becomes its bridge and relays nothing.
 */
export function runHost(env: NodeJS.ProcessEnv, startPanelBridge: StartPanelBridge): void {
  process.umask(0o077);
  const exit = (): never => process.exit();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, exit);
  process.stdout.on('error', exit);
  process.stdin
    .on('close', exit)
    .on('error', (error) => process.stderr.write(`pen host: ${error.message}\n`));

  let relay: Relay | undefined;
  let panelBridge: Promise<PanelBridge> | undefined;
  readFrames(process.stdin, MAX_FRAME_FROM_CHROME, (frame) => {
    const message = extensionMessageSchema.safeParse(frame).data;
    if (message?.type === 'hello')
      relay ??= listen({ protocol: message.protocol, version: message.version }, env);
    else if (message?.type === 'chunk') relay?.toClient(message.client, message);
    else if (message?.type === 'drop') relay?.drop(message.client);
    else if (message?.type === 'panel')
      panelBridge ??= startPanelBridge(message, env.PEN_USER_DATA_DIR || undefined);
    else if (message?.type === 'panel chunk') void panelBridge?.then((bridge) => bridge.receive(message));
  });
}
