import { createServer } from 'node:net';
import {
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

/** Chrome's JSON writer escapes `<` and some other characters to six bytes each. */
const MAX_FRAME_FROM_CHROME = 4 * MAX_FRAME_BYTES;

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

/** The process that Chrome starts for the extension. It lives as long as the extension's port. */
export function runHost(env: NodeJS.ProcessEnv): void {
  process.umask(0o077);
  const exit = (): never => process.exit();
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, exit);
  process.stdout.on('error', exit);
  process.stdin
    .on('close', exit)
    .on('error', (error) => process.stderr.write(`pen host: ${error.message}\n`));

  let relay: Relay | undefined;
  readFrames(process.stdin, MAX_FRAME_FROM_CHROME, (frame) => {
    const message = extensionMessageSchema.safeParse(frame).data;
    if (message?.type === 'hello')
      relay ??= listen({ protocol: message.protocol, version: message.version }, env);
    else if (message?.type === 'chunk') relay?.toClient(message.client, message);
    else if (message?.type === 'drop') relay?.drop(message.client);
  });
}
