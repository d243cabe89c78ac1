import { isIPv4 } from 'node:net';
import { z } from 'zod';
import { PenError } from '../../../shared/base/pen-error.ts';

const EXAMPLE = 'Use an address such as http://127.0.0.1:9222. Forward a remote port to loopback with SSH.';
const DISCOVERY_TIMEOUT_MS = 5000;

/** Names under `.localhost` are left out: unlike a browser, Node may ask DNS for them. */
function isLoopback(hostname: string): boolean {
  return (
    hostname === 'localhost' || hostname === '[::1]' || (isIPv4(hostname) && hostname.startsWith('127.'))
  );
}

/** Accepts an http or ws address on loopback, and refuses any other without touching the network. */
export function checkCdpUrl(address: string, source = '--cdp-url'): URL {
  const withScheme = address.includes('://') ? address : `http://${address}`;
  const url = URL.canParse(withScheme) ? new URL(withScheme) : undefined;
  if (!url || !['http:', 'https:', 'ws:', 'wss:'].includes(url.protocol))
    throw new PenError(`${source} is not a debugging address.`, 'It must be an http or ws URL.', EXAMPLE);
  if (!isLoopback(url.hostname))
    throw new PenError(
      `${source} points at ${url.hostname}, which is not loopback.`,
      'Remote debugging gives full control of a browser, so PEN uses it on this machine only.',
      EXAMPLE,
    );
  return url;
}

/** The browser's WebSocket, given what `/json/version` answered at `base`. */
export function socketFromVersion(base: URL, version: unknown): string {
  const parsed = z.object({ webSocketDebuggerUrl: z.string() }).safeParse(version);
  if (parsed.success) return checkCdpUrl(parsed.data.webSocketDebuggerUrl, "The browser's own address").href;
  // With the switch at chrome://inspect, /json/version is a 404 and the socket has a fixed path.
  return new URL('/devtools/browser', base.href.replace(/^http/, 'ws')).href;
}

/** Turns --cdp-url into the address of the browser's WebSocket. */
export async function resolveCdpUrl(url: URL): Promise<string> {
  if (url.protocol.startsWith('ws')) return url.href;
  const response = await fetch(new URL('/json/version', url), {
    redirect: 'manual',
    signal: AbortSignal.timeout(DISCOVERY_TIMEOUT_MS),
  });
  return socketFromVersion(url, await response.json().catch(() => undefined));
}
