import { realpathSync } from 'node:fs';
import nativePath, { posix, win32 } from 'node:path';
import { type System, thisSystem } from './browser-catalog.ts';

export function isInside(folder: string, path: string, { relative, sep, isAbsolute } = nativePath): boolean {
  const route = relative(folder, path);
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route);
}

/** With symlinks resolved, if it exists. */
export function realFolder(folder: string): string {
  try {
    return realpathSync.native(folder);
  } catch {
    return folder;
  }
}

/**
 * False for where desktop programs start their children: the top of a disk, the home folder or one above it, and
 * Windows' own folder. As a project root, any of them would open the user's files to an agent.
 */
export function canBeProject(folder: string, { platform, homeDir, env }: System = thisSystem()): boolean {
  const path = platform === 'win32' ? win32 : posix;
  const real = realFolder(folder);
  const isSystem = platform === 'win32' && isInside(env.SYSTEMROOT ?? 'C:\\Windows', real, path);
  return path.dirname(real) !== real && !isInside(real, realFolder(homeDir), path) && !isSystem;
}
