import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { PenError } from '../../../../shared/base/pen-error.ts';

export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export interface Address {
  /** Without the brackets of an IPv6 address. */
  host: string;
  port: number;
}

export const MAX_BODY_BYTES = 4_000_000;

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** `host:port`, or a port alone. Refuses to be reachable from other machines without a token. */
export function parseAddress(addr: string, token?: string): Address {
  const [, ipv6, name, port] = /^(?:(?:\[([\da-f:]+)\]|([\w.-]*)):)?(\d{1,5})$/i.exec(addr) ?? [];
  if (!port || Number(port) > 65_535)
    throw new PenError(
      `--addr ${addr} is not an address.`,
      'It must be host:port.',
      'Use, for example, --addr localhost:6100.',
    );
  const host = ipv6 ?? (name || 'localhost');
  if (!isLoopback(host) && !token)
    throw new PenError(
      `PEN will not listen on ${addr} without a token.`,
      'Other machines could reach that address, and through it the browser.',
      'Set PEN_TOKEN to a long random secret for clients to send as a bearer token, or use localhost.',
    );
  return { host, port: Number(port) };
}

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

function parseUrl(text: string): URL | undefined {
  return URL.canParse(text) ? new URL(text) : undefined;
}

/** A web page can send requests to loopback, and by DNS rebinding read the answers. Its Host or Origin gives it away. */
export function checkRequest(
  { headers }: Pick<IncomingMessage, 'headers'>,
  listening: Address,
  token?: string,
): void {
  const target = /^[\w.:[\]-]+$/.test(headers.host ?? '') ? parseUrl(`http://${headers.host}`) : undefined;
  // Beyond loopback the names of this machine are not known, and the token does this job.
  if (!target || (isLoopback(listening.host) && !isLoopback(target.hostname)))
    throw new Refusal(403, 'The Host header must name this machine, as localhost or a loopback address.');
  if (headers.origin !== undefined) {
    const origin = parseUrl(headers.origin);
    const sameName =
      origin &&
      (origin.hostname === target.hostname || (isLoopback(origin.hostname) && isLoopback(target.hostname)));
    if (!sameName || origin.port !== target.port)
      throw new Refusal(403, 'Web pages may not call this server.');
  }
  const sent = /^Bearer +(.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '';
  if (token && !timingSafeEqual(digest(sent), digest(token)))
    throw new Refusal(401, "Send the server's token as `Authorization: Bearer …`.");
}

export async function readJson(request: IncomingMessage): Promise<unknown> {
  const tooLarge = new Refusal(413, `A request may be at most ${MAX_BODY_BYTES / 1e6} MB.`);
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) throw tooLarge;
  const chunks: Buffer[] = [];
  let length = 0;
  // To leave the loop must not destroy the socket, which has the refusal still to carry.
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    length += chunk.length;
    if (length > MAX_BODY_BYTES) throw tooLarge;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, 'The body is not valid JSON.');
  }
}
