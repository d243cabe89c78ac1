import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, normalize } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';

export interface Resource {
  body?: string | Uint8Array;
  status?: number;
  headers?: Record<string, string>;
  /** Before the first byte. */
  delayMs?: number;
}

export type Route = string | Resource | ((request: IncomingMessage, response: ServerResponse) => void);

export interface Site {
  /** `http://localhost:PORT`. The same server on `http://127.0.0.1:PORT` is another site to the browser. */
  url: string;
  port: number;
  server: Server;
  /** Can be changed while it runs. */
  routes: Record<string, Route>;
  close(): Promise<void>;
}

const TYPES: Record<string, string> = {
  '': 'text/html; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css',
  '.json': 'application/json',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.jpg': 'image/jpeg',
  '.ttf': 'font/ttf',
  '.txt': 'text/plain; charset=utf-8',
};

/** Serves `routes` by path on loopback, then the files in `folder`. */
export async function startSite(routes: Record<string, Route>, folder?: string): Promise<Site> {
  const find = async (path: string): Promise<Route> => {
    if (Object.hasOwn(routes, path)) return routes[path];
    if (path === '/favicon.ico') return { status: 204 };
    const file = folder && join(folder, normalize(path.endsWith('/') ? `${path}index.html` : path));
    const body = file && (await readFile(file).catch(() => undefined));
    return body ? { body } : { status: 404, body: 'Not found' };
  };
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? '/', 'http://localhost').pathname;
    const route = await find(path);
    if (typeof route === 'function') return route(request, response);
    const {
      body,
      status = 200,
      headers,
      delayMs,
    } = typeof route === 'string' ? ({ body: route } as Resource) : route;
    if (delayMs) await delay(delayMs);
    response.writeHead(status, {
      'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
      ...headers,
    });
    response.end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  const close = async (): Promise<void> => {
    server.closeAllConnections();
    await new Promise((resolve) => server.close(resolve));
  };
  return { url: `http://localhost:${port}`, port, server, routes, close };
}
