import { once } from 'node:events';
import { createServer, type RequestListener, type ServerResponse } from 'node:http';
import { messageOf, PenError } from '../../../../shared/base/pen-error.ts';
import { errorCode } from '../../../base/disk.ts';
import type { Runtime } from '../../../runtime/runtime.ts';
import type { ServeSettings } from '../settings.ts';
import { checkRequest, parseAddress, Refusal } from './guard.ts';
import { createRoutes } from './routes.ts';

const JSON_RPC_SERVER_ERROR = -32_000;

function refuse(response: ServerResponse, { status, message }: Refusal): void {
  if (response.headersSent) return void response.end();
  response.writeHead(status, {
    'content-type': 'application/json',
    ...(status === 401 && { 'www-authenticate': 'Bearer' }),
  });
  response.end(JSON.stringify({ jsonrpc: '2.0', id: null, error: { code: JSON_RPC_SERVER_ERROR, message } }));
}

/** Gives the port, which the system picks when asked for 0. */
async function listen(handle: RequestListener, host: string, port: number): Promise<number> {
  const server = createServer(handle).listen(port, host);
  await once(server, 'listening');
  const address = server.address();
  return typeof address === 'object' && address ? address.port : port;
}

export async function serveHttp(runtime: Runtime, settings: ServeSettings): Promise<void> {
  const address = parseAddress(settings.addr, settings.token);
  const routes = createRoutes(runtime, settings);
  const handle: RequestListener = async (request, response) => {
    try {
      checkRequest(request, address, settings.token);
      const url = new URL(request.url ?? '/', 'http://localhost');
      const route = routes.get(url.pathname.replace(/\/$/, ''));
      if (!route) throw new Refusal(404, 'MCP is served at /mcp.');
      await route(request, response, url);
    } catch (error) {
      if (!(error instanceof Refusal)) runtime.log.warn(`HTTP: ${messageOf(error)}`);
      refuse(response, error instanceof Refusal ? error : new Refusal(500, 'The request failed.'));
      // A client that is still sending reads no answer until its body has been taken.
      request.resume();
    }
  };

  // Clients differ on whether localhost is 127.0.0.1 or ::1, and a machine may lack the second.
  const isLocalhost = address.host.toLowerCase() === 'localhost';
  const port = await listen(handle, isLocalhost ? '127.0.0.1' : address.host, address.port).catch((error) => {
    const why = errorCode(error) === 'EADDRINUSE' ? 'Another program is using that port.' : messageOf(error);
    throw new PenError(`PEN could not listen on ${settings.addr}.`, why, 'Choose another with --addr.');
  });
  if (isLocalhost) await listen(handle, '::1', port).catch(() => {});
  const host = address.host.includes(':') ? `[${address.host}]` : address.host;
  process.stderr.write(`PEN is listening on http://${host}:${port}/mcp\n`);
}
