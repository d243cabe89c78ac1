import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The browser's WebSocket, from the text of DevToolsActivePort: a port, then a path. */
export function parseActivePort(text: string): string | undefined {
  const match = /^(\d{1,5})\r?\n(\/devtools\/browser[\w/-]*)\s*$/.exec(text);
  const port = Number(match?.[1]);
  return match && port > 0 && port < 65_536 ? `ws://127.0.0.1:${port}${match[2]}` : undefined;
}

/** The browser writes this file when the user turns remote debugging on. It can outlive the browser. */
export async function readActivePort(userDataDir: string): Promise<string | undefined> {
  return parseActivePort(await readFile(join(userDataDir, 'DevToolsActivePort'), 'utf8').catch(() => ''));
}
