import { randomBytes } from 'node:crypto';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { messageOf, PenError } from '../../shared/base/pen-error.ts';
import { isRunning } from './is-running.ts';

export const OWNER_ONLY_FILE = 0o600;
const OWNER_ONLY_FOLDER = 0o700;

export function errorCode(error: unknown): string | undefined {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : undefined;
}

export function writeFailure(folder: string, error: unknown): PenError {
  const full = ['ENOSPC', 'EDQUOT', 'EFBIG'].includes(errorCode(error) ?? '');
  return new PenError(
    `PEN could not write to ${folder}.`,
    full ? 'The disk is full.' : messageOf(error),
    `${full ? 'Free some space' : 'Make that folder writable'}, or set PEN_HOME to another folder.`,
  );
}

export async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: OWNER_ONLY_FOLDER });
}

/** Where a file is written before it gets its name. The process ID tells others whether it is abandoned. */
export function partialPath(path: string): string {
  return `${path}.${randomBytes(3).toString('hex')}.${process.pid}.partial`;
}

export function isAbandoned(fileName: string): boolean {
  const pid = Number(/\.(\d+)\.partial$/.exec(fileName)?.[1]);
  return pid > 0 && !isRunning(pid);
}

/** A reader sees the old file or the whole new one. */
export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  const partial = partialPath(path);
  try {
    await writeFile(partial, content, { mode: OWNER_ONLY_FILE });
    await rename(partial, path);
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw error;
  }
}
