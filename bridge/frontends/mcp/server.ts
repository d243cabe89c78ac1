import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import {
  CallToolRequestSchema,
  type CallToolResult,
  ListToolsRequestSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { VERSION } from '../../../shared/base/identity.ts';
import type { Reply, Session } from '../../pipeline/session.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { ClientRoots } from './client-roots.ts';
import { INSTRUCTIONS } from './instructions.ts';
import { sendProgress } from './progress.ts';
import { addResources } from './resources.ts';
import { listTool } from './tool-list.ts';

export interface ServerSettings {
  resources: boolean;
  /** Used in place of one for this connection, and left open. */
  session?: Session;
}

const PING_EVERY_MS = 30_000;

function toResult({ text, images, isError }: Reply): CallToolResult {
  const pictures = images.map(({ mimeType, base64 }) => ({ type: 'image' as const, mimeType, data: base64 }));
  return { content: [{ type: 'text', text }, ...pictures], ...(isError && { isError }) };
}

/** One client's MCP server, ready to be connected to a transport. */
export function createMcpServer(runtime: Runtime, settings: ServerSettings): Server {
  const capabilities = { tools: {}, ...(settings.resources && { resources: {} }) };
  const server = new Server(
    { name: 'pen', title: 'PEN', version: VERSION },
    { capabilities, instructions: INSTRUCTIONS },
  );
  const name = (): string => server.getClientVersion()?.name ?? 'MCP client';
  const roots = new ClientRoots(server);
  const session = settings.session ?? runtime.createSession({ name, roots: () => roots.list() });

  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: runtime.tools.map(listTool) }));
  server.setRequestHandler(
    CallToolRequestSchema,
    async ({ params }, { signal, sendNotification, requestId }) => {
      roots.askDuring(requestId);
      const token = params._meta?.progressToken;
      const progress = token === undefined ? undefined : sendProgress(token, sendNotification);
      try {
        const options = { signal, onProgress: progress?.report, allowJob: true };
        return toResult(await session.call(params.name, params.arguments, options));
      } finally {
        progress?.stop();
      }
    },
  );

  if (settings.resources) addResources(server, runtime, session, roots);

  // Pings keep proxies from closing a quiet stream. Some clients never answer, so silence is not a reason to leave.
  let pings: NodeJS.Timeout | undefined;
  server.oninitialized = () => {
    pings ??= setInterval(() => server.ping().catch(() => {}), PING_EVERY_MS).unref();
  };
  server.onerror = (error) => runtime.log.debug(`MCP: ${error.message}`);
  server.onclose = () => {
    clearInterval(pings);
    if (!settings.session) session.close().catch(() => {});
  };
  return server;
}
