import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type KnownBrowser, knownBrowsers } from '../../base/browser-catalog.ts';

/** The browser's WebSocket, from the text of DevToolsActivePort: a port, then a path. */
export function parseActivePort(text: string): string | undefined {
  const match = /^(\d{1,5})\r?\n(\/devtools\/browser[\w/-]*)\s*$/.exec(text);
  const port = Number(match?.[1]);
  return match && port > 0 && port < 65_536 ? `ws://127.0.0.1:${port}${match[2]}` : undefined;
}

/** The default profiles of every channel of a product such as `Google Chrome 156`. No other browser is prompted. */
export function standardFoldersOf(product: string, known: KnownBrowser[] = knownBrowsers()): string[] {
  const words = product.split(' ');
  return known.filter(({ name }) => words.includes(name.split(' ')[0])).map(({ userDataDir }) => userDataDir);
}

/** The browser writes this file when remote debugging starts. It can outlive the browser, so the newest counts. */
export async function readActivePort(userDataDirs: string[]): Promise<string | undefined> {
  const read = async (folder: string) => {
    const file = join(folder, 'DevToolsActivePort');
    const address = parseActivePort(await readFile(file, 'utf8'));
    return address ? [{ address, writtenAt: (await stat(file)).mtimeMs }] : [];
  };
  const found = await Promise.all(userDataDirs.map((folder) => read(folder).catch(() => [])));
  return found.flat().sort((a, b) => b.writtenAt - a.writtenAt)[0]?.address;
}

/** The WebSocket of the browser with this profile, or else of a default profile of this product. */
export function findBrowserSocket(product: string, userDataDir?: string): Promise<string | undefined> {
  return readActivePort(userDataDir ? [userDataDir] : standardFoldersOf(product));
}
