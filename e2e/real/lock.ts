import { linkSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';

type Release = () => void;

function isAbandoned(lock: string): boolean {
  try {
    process.kill(Number(readFileSync(lock, 'utf8')), 0);
    return false;
  } catch (error) {
    return error instanceof Error && 'code' in error && error.code === 'ESRCH';
  }
}

/** Claims `folder` against other processes, unless a living one has it. */
export function tryLock(folder: string): Release | undefined {
  const lock = `${folder}.lock`;
  if (isAbandoned(lock)) rmSync(lock, { force: true });
  // A link appears with its content, so nobody reads an empty lock.
  const draft = `${lock}.${process.pid}`;
  writeFileSync(draft, String(process.pid));
  try {
    linkSync(draft, lock);
    return () => rmSync(lock, { force: true });
  } catch (error) {
    if (error instanceof Error && 'code' in error && error.code === 'EEXIST') return undefined;
    throw error;
  } finally {
    rmSync(draft);
  }
}

export async function waitForLock(folder: string): Promise<Release> {
  for (;;) {
    const release = tryLock(folder);
    if (release) return release;
    await delay(250);
  }
}
