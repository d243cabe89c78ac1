import { existsSync, readdirSync } from 'node:fs';
import { win32 } from 'node:path';
import type { System } from '../../base/browser-catalog.ts';

/** What the search below reads, so that it can be tested on any system. */
export interface Disk {
  exists(path: string): boolean;
  list(folder: string): string[];
}

const thisDisk: Disk = { exists: existsSync, list: (folder) => readdirSync(folder) };

/**
 * The MSIX build keeps its config in its package's private copy of AppData, and later ones in Claude-Data. A file
 * that exists comes first: Windows lets the package read the usual file only until it has a private one.
 */
export function claudeConfigOnWindows(usualFile: string, { homeDir, env }: System, disk = thisDisk): string {
  const local = env.LOCALAPPDATA ?? win32.join(homeDir, 'AppData', 'Local');
  const filesIn = (parent: string, rest: string): string[] => {
    const folder = win32.join(local, parent);
    return (disk.exists(folder) ? disk.list(folder) : [])
      .filter((name) => /^claude_/i.test(name))
      .map((name) => win32.join(folder, name, rest, win32.basename(usualFile)));
  };
  const moved = filesIn('Claude-Data', '');
  const files = moved.length > 0 ? moved : [...filesIn('Packages', 'LocalCache\\Roaming\\Claude'), usualFile];
  return files.find((file) => disk.exists(file)) ?? files[0];
}
