import { readFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Capture } from '../../shared/model/captures/capture.ts';
import { filesInArchive } from '../../shared/model/captures/decode-capture.ts';
import { MAX_ZIP_BYTES } from '../../shared/model/captures/zip.ts';
import { isInside } from '../base/folders.ts';
import type { FileAccess } from './files/file-access.ts';
import { storedBytes } from './read-capture.ts';

/** Playwright names them by a hash. Any other name would let a HAR file show what else lies beside it. */
const HASHED_NAME = /^([\w-][\w.-]*[\\/])?[0-9a-f]{32,64}\.\w+$/;

/** From the capture's own archive, or else from its folder. */
export async function readAttachedFiles(
  access: FileAccess,
  capture: Capture,
  names: string[],
): Promise<Map<string, Uint8Array>> {
  const archived = await filesInArchive(storedBytes(capture), names);
  if (archived || typeof capture.source !== 'string') return archived ?? new Map();
  const folder = dirname(capture.source);
  const files = new Map<string, Uint8Array>();
  let roomBytes = MAX_ZIP_BYTES;
  for (const name of new Set(names.filter((one) => HASHED_NAME.test(one)))) {
    const file = await access.resolve(join(folder, name.replace('\\', '/'))).catch(() => undefined);
    if (!file || !isInside(folder, file.path) || file.sizeBytes > roomBytes) continue;
    roomBytes -= file.sizeBytes;
    const content = await readFile(file.path).catch(() => undefined);
    if (content) files.set(name, content);
  }
  return files;
}
