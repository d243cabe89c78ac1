import { connect } from 'node:net';
import { PenError } from '../../shared/base/pen-error.ts';
import { deferred, within } from '../../shared/base/waiting.ts';
import type { Remote } from '../../shared/protocol/collectors.ts';
import type { BrowserInfo, ClientApi, ExtensionApi } from '../../shared/protocol/extension-api.ts';
import { openRpc } from '../../shared/protocol/rpc.ts';
import { MAX_FRAME_BYTES, THIS_RELEASE } from '../../shared/protocol/wire.ts';
import { encodeFrame, readFrames } from '../host/frames.ts';
import type { HostListing } from '../host/listing.ts';
import { chunkSchema, type Welcome, welcomeSchema } from '../host/messages.ts';

/** One client's connection to one browser's extension. */
export interface HostLink {
  listing: HostListing;
  releases: Welcome;
  api: Remote<ExtensionApi>;
  info: BrowserInfo;
  /** Calls under way here, by ID. Each is aborted when the worker stops it or the link breaks. */
  calls: Map<string, AbortController>;
  isOpen(): boolean;
  close(): void;
}

const HANDSHAKE_TIMEOUT_MS = 8000;

function checkReleases({ host, extension }: Welcome): void {
  if (host.protocol === THIS_RELEASE.protocol && extension.protocol === THIS_RELEASE.protocol) return;
  throw new PenError(
    'The parts of PEN are from releases that cannot work together.',
    `The server is ${THIS_RELEASE.version} (protocol ${THIS_RELEASE.protocol}), the host ${host.version} (${host.protocol}), the extension ${extension.version} (${extension.protocol}).`,
    'Run `pen init`, then reload the extension at chrome://extensions.',
  );
}

export async function openHostLink(listing: HostListing, name: string): Promise<HostLink> {
  const socket = connect(listing.socket);
  const calls = new Map<string, AbortController>();
  const client: Omit<ClientApi, 'controlChanged'> = {
    callStopped: (id, { what, why, next }) => calls.get(id)?.abort(new PenError(what, why, next)),
  };
  // What one turn of the event loop sends goes out together, at its end: a write wakes the host and the browser,
  // which would otherwise take the processor before the agent has its reply.
  const rpc = openRpc<ExtensionApi>(client, (chunk) => {
    if (!socket.writableCorked) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    socket.write(encodeFrame(chunk));
  });
  const welcome = deferred<Welcome>();
  let welcomed = false;

  socket.on('error', welcome.reject).on('close', () => {
    const lost = new PenError(
      'The connection to the browser was lost.',
      "The browser closed, or the extension's worker or native host was restarted.",
      'Call again: PEN reconnects by itself. Recordings and emulation have ended.',
    );
    welcome.reject(lost);
    rpc.close(lost);
    for (const call of calls.values()) call.abort(lost);
  });
  readFrames(socket, MAX_FRAME_BYTES, (message) => {
    if (welcomed) return rpc.receive(chunkSchema.parse(message));
    welcomed = true;
    welcome.resolve(welcomeSchema.parse(message));
  });
  socket.write(encodeFrame({ token: listing.token }));

  const handshake = async (): Promise<HostLink> => {
    const releases = await welcome.promise;
    checkReleases(releases);
    const info = await rpc.remote.hello({ name });
    return {
      listing,
      releases,
      api: rpc.remote,
      info,
      calls,
      isOpen: () => !socket.destroyed,
      close() {
        socket.uncork();
        socket.destroy();
      },
    };
  };
  try {
    return await within(HANDSHAKE_TIMEOUT_MS, handshake(), () => {
      throw new PenError(
        'A browser with PEN does not answer.',
        'It is frozen, or its native host is stuck.',
        'Restart that browser.',
      );
    });
  } catch (error) {
    socket.destroy();
    throw error;
  }
}
