import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { SSEServerTransport } from '@modelcontextprotocol/sdk/server/sse.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { isInitializeRequest } from '@modelcontextprotocol/sdk/types.js';
import type { Runtime } from '../../../runtime/runtime.ts';
import { createMcpServer } from '../server.ts';
import type { ServeSettings } from '../settings.ts';
import { Connections } from './connections.ts';
import { Refusal, readJson } from './guard.ts';

export type Route = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<void>;

function withSessions(runtime: Runtime, { resources }: ServeSettings): Route {
  const connections = new Connections<StreamableHTTPServerTransport>();
  return async (request, response) => {
    const body = request.method === 'POST' ? await readJson(request) : undefined;
    const id = request.headers['mcp-session-id'];
    if (typeof id === 'string') return connections.use(id, response).handleRequest(request, response, body);
    if (!isInitializeRequest(body))
      throw new Refusal(400, 'Send initialize first, then its Mcp-Session-Id with each request.');
    connections.admit();
    const transport: StreamableHTTPServerTransport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (sessionId) => connections.add(sessionId, transport),
    });
    transport.onclose = () => connections.remove(transport.sessionId);
    await createMcpServer(runtime, { resources }).connect(transport);
    await transport.handleRequest(request, response, body);
    // The transport refused the request, for its headers.
    if (!transport.sessionId) await transport.close();
  };
}

/** Nothing tells callers apart, so they share one selected tab, and one's next request finds it again. */
function withoutSessions(runtime: Runtime, { resources }: ServeSettings): Route {
  const session = runtime.createSession({ name: 'HTTP client' });
  return async (request, response) => {
    if (request.method !== 'POST') throw new Refusal(405, 'A stateless server takes only POST.');
    const body = await readJson(request);
    const transport = new StreamableHTTPServerTransport({ sessionIdGenerator: undefined });
    response.once('close', () => void transport.close());
    await createMcpServer(runtime, { resources, session }).connect(transport);
    await transport.handleRequest(request, response, body);
  };
}

/** MCP's older transport: one event stream, and a POST for each message. */
function olderRoutes(runtime: Runtime, { resources }: ServeSettings): [string, Route][] {
  const connections = new Connections<SSEServerTransport>();
  const open: Route = async (request, response) => {
    if (request.method !== 'GET')
      throw new Refusal(405, 'Open /sse with GET, or use Streamable HTTP at /mcp.');
    connections.admit();
    const transport = new SSEServerTransport('/messages', response);
    connections.add(transport.sessionId, transport);
    connections.use(transport.sessionId, response);
    transport.onclose = () => connections.remove(transport.sessionId);
    await createMcpServer(runtime, { resources }).connect(transport);
  };
  const post: Route = async (request, response, url) => {
    const transport = connections.use(url.searchParams.get('sessionId') ?? '', response);
    await transport.handlePostMessage(request, response, await readJson(request));
  };
  return [
    ['/sse', open],
    ['/messages', post],
  ];
}

export function createRoutes(runtime: Runtime, settings: ServeSettings): Map<string, Route> {
  const mcp = (settings.stateless ? withoutSessions : withSessions)(runtime, settings);
  return new Map([['/mcp', mcp], ...(settings.transport === 'sse' ? olderRoutes(runtime, settings) : [])]);
}
