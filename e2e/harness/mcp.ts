import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import type { RequestOptions } from '@modelcontextprotocol/sdk/shared/protocol.js';
import { CallToolResultSchema } from '@modelcontextprotocol/sdk/types.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const PEN_BIN = join(ROOT, 'dist/bridge/pen.js');
export const EXTENSION_DIR = join(ROOT, 'dist/extension');

export interface ToolReply {
  text: string;
  isError: boolean;
  images: { mimeType: string; data: string }[];
}

export interface McpServer {
  client: Client;
  pid: number;
  call(tool: string, args?: Record<string, unknown>, options?: RequestOptions): Promise<ToolReply>;
  /** The reply's text; throws if it is an error. */
  text(tool: string, args?: Record<string, unknown>): Promise<string>;
  close(): Promise<void>;
}

export interface Pen extends McpServer {
  home: string;
}

export function tempDir(): string {
  return mkdtempSync(join(tmpdir(), 'pen-test-'));
}

export function removeDir(dir: string): void {
  rmSync(dir, { recursive: true, force: true, maxRetries: 10 });
}

export interface ServerOptions {
  env?: Record<string, string>;
  name?: string;
  /** Without it, the server's log goes to ours. */
  onStderr?(text: string): void;
}

/** Connects the MCP SDK's client to any stdio server. */
export async function startMcpServer(
  command: string,
  args: string[],
  { env = {}, name = 'test-agent', onStderr }: ServerOptions = {},
): Promise<McpServer> {
  const transport = new StdioClientTransport({
    command,
    args,
    env: { ...(process.env as Record<string, string>), ...env },
    stderr: onStderr ? 'pipe' : 'inherit',
  });
  transport.stderr?.on('data', (chunk) => onStderr?.(String(chunk)));
  const client = new Client({ name, version: '1.0.0' });
  await client.connect(transport);
  const call: McpServer['call'] = async (tool, args = {}, options) => {
    const result = await client.callTool({ name: tool, arguments: args }, undefined, {
      timeout: 180_000,
      ...options,
    });
    const { content, isError = false } = CallToolResultSchema.parse(result);
    return {
      text: content.flatMap((part) => (part.type === 'text' ? [part.text] : [])).join('\n'),
      images: content.filter((part) => part.type === 'image'),
      isError,
    };
  };
  const text: McpServer['text'] = async (tool, args) => {
    const reply = await call(tool, args);
    if (reply.isError) throw new Error(`${tool} failed:\n${reply.text}`);
    return reply.text;
  };
  return { client, pid: transport.pid ?? 0, call, text, close: () => client.close() };
}

export const LAUNCHED = ['--launch', '--headless', '--no-cooldown'];

/** Starts the built `pen serve`, in a home of its own unless one is given. */
export async function startPen(
  flags: string[] = LAUNCHED,
  options: ServerOptions & { home?: string } = {},
): Promise<Pen> {
  const home = options.home ?? tempDir();
  const env = { PEN_HOME: home, ...options.env };
  const server = await startMcpServer(process.execPath, [PEN_BIN, 'serve', ...flags], {
    ...options,
    env,
  });
  const close = async (): Promise<void> => {
    await server.close();
    if (!options.home) removeDir(home);
  };
  return { ...server, home, close };
}
