import { fileURLToPath } from 'node:url';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import {
  CallToolRequestSchema,
  type CallToolResult,
  ListToolsRequestSchema,
  RootsListChangedNotificationSchema,
} from '@modelcontextprotocol/sdk/types.js';
import { VERSION } from '../../../shared/base/identity.ts';
import type { Reply, Session } from '../../pipeline/session.ts';
import type { Runtime } from '../../runtime/runtime.ts';
import { INSTRUCTIONS } from './instructions.ts';
import { sendProgress } from './progress.ts';
import { addResources } from './resources.ts';
import { listTool } from './tool-list.ts';

export interface ServerSettings {
  resources: boolean;
  /** Used in place of one for this connection, and left open. */
  session?: Session;
}

const ROOTS_TIMEOUT_MS = 5000;
const PING_EVERY_MS = 30_000;

/** Asks on first need, and again after the client says that its roots changed. */
function watchRoots(server: Server): () => Promise<string[]> {
  let roots: Promise<string[]> | undefined;
  server.setNotificationHandler(RootsListChangedNotificationSchema, () => {
    roots = undefined;
  });
  const ask = async (): Promise<string[]> => {
    if (!server.getClientCapabilities()?.roots) return [];
    const listed = await server.listRoots(undefined, { timeout: ROOTS_TIMEOUT_MS });
    return listed.roots.map((root) => fileURLToPath(root.uri));
  };
  return () =>
    (roots ??= ask().catch(() => {
      roots = undefined;
      return [];
    }));
}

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
  const session = settings.session ?? runtime.createSession({ name, roots: watchRoots(server) });

  server.setRequestHandler(ListToolsRequestSchema, () => ({ tools: runtime.tools.map(listTool) }));
  server.setRequestHandler(CallToolRequestSchema, async ({ params }, { signal, sendNotification }) => {
    const token = params._meta?.progressToken;
    const progress = token === undefined ? undefined : sendProgress(token, sendNotification);
    try {
      const options = { signal, onProgress: progress?.report, allowJob: true };
      return toResult(await session.call(params.name, params.arguments, options));
    } finally {
      progress?.stop();
    }
  });

  if (settings.resources) addResources(server, runtime, session);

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
