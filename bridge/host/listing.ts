import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { z } from 'zod/mini';

const listingSchema = z.object({
  version: z.literal(1),
  pid: z.number(),
  socket: z.string(),
  token: z.string(),
  /** Set when PEN launched the browser. */
  launchId: z.optional(z.string()),
  userDataDir: z.optional(z.string()),
});

/** How to reach one running host: `PEN_HOME/run/<pid>.json`. */
export type HostListing = z.infer<typeof listingSchema>;

/** macOS allows 104 bytes in a socket's path, Linux 108. */
const MAX_SOCKET_PATH_BYTES = 100;
const SHORT_FOLDER_PREFIX = 'pen-socket-';

const runFolder = (home: string): string => join(home, 'run');

function socketPath(home: string): string {
  if (process.platform === 'win32') return `\\\\.\\pipe\\pen-${randomBytes(16).toString('hex')}`;
  const path = join(runFolder(home), `${process.pid}.sock`);
  if (Buffer.byteLength(path) > MAX_SOCKET_PATH_BYTES)
    return join(mkdtempSync(join(tmpdir(), SHORT_FOLDER_PREFIX)), 's');
  rmSync(path, { force: true });
  return path;
}

export function newListing(
  home: string,
  browser: Pick<HostListing, 'launchId' | 'userDataDir'>,
): HostListing {
  mkdirSync(runFolder(home), { recursive: true, mode: 0o700 });
  chmodSync(runFolder(home), 0o700);
  return {
    version: 1,
    pid: process.pid,
    socket: socketPath(home),
    token: randomBytes(24).toString('hex'),
    ...browser,
  };
}

export function publish(home: string, listing: HostListing): void {
  const file = join(runFolder(home), `${listing.pid}.json`);
  writeFileSync(`${file}.part`, JSON.stringify(listing), { mode: 0o600 });
  renameSync(`${file}.part`, file);
}

export function withdraw(home: string, { pid, socket }: HostListing): void {
  try {
    rmSync(join(runFolder(home), `${pid}.json`), { force: true });
    rmSync(join(runFolder(home), `${pid}.sock`), { force: true });
    if (basename(dirname(socket)).startsWith(SHORT_FOLDER_PREFIX)) {
      rmSync(socket, { force: true });
      rmdirSync(dirname(socket));
    }
  } catch {
    // Someone else got there first, or the folder is read-only; a stale listing is skipped either way.
  }
}

function attempt<T>(read: () => T[]): T[] {
  try {
    return read();
  } catch {
    return [];
  }
}

/** Some may be stale: only connecting tells. */
export function readListings(home: string): HostListing[] {
  return attempt(() => readdirSync(runFolder(home)))
    .filter((file) => file.endsWith('.json'))
    .flatMap((file) =>
      attempt(() => [listingSchema.parse(JSON.parse(readFileSync(join(runFolder(home), file), 'utf8')))]),
    );
}
