import { createReadStream } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { isatty } from 'node:tty';
import { PenError } from '../../shared/base/pen-error.ts';
import { bytes } from '../../shared/base/units.ts';
import type { Capture, CaptureStore } from '../../shared/model/captures/capture.ts';
import { MAX_DECOMPRESSED_BYTES } from '../../shared/model/captures/decompress.ts';
import { detectKind } from '../../shared/model/captures/detect-kind.ts';
import { makeFolder, OWNER_ONLY_FILE, partialPath, writeFailure } from '../base/disk.ts';
import { readCapture } from './read-capture.ts';

const NAME = 'Standard input';

export const namesStandardInput = (path: string): boolean => path === '-' || path === '/dev/stdin';

let isTaken = false;

/** To be called before reading it, as it can be read only once. */
export function claimStandardInput(): void {
  if (isatty(0))
    throw new PenError(
      'Nothing is piped in.',
      '`-` stands for standard input, which is a terminal.',
      'Pipe a file in, or give its path.',
    );
  if (isTaken)
    throw new PenError(
      '`-` was given twice.',
      'Standard input can be read only once.',
      'Give a path for one of them.',
    );
  isTaken = true;
}

async function* limited(input: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let sizeBytes = 0;
  for await (const chunk of input) {
    sizeBytes += chunk.length;
    if (sizeBytes > MAX_DECOMPRESSED_BYTES)
      throw new PenError(
        `${NAME} is too large.`,
        `It is over ${bytes(MAX_DECOMPRESSED_BYTES)}.`,
        'Record for a shorter time.',
      );
    yield chunk;
  }
}

/** Keeps what is piped in as a capture, since readers go through it more than once and replies give its ID. */
export async function storeStandardInput(folder: string, create: CaptureStore['create']): Promise<Capture> {
  claimStandardInput();
  const spool = partialPath(join(folder, 'input'));
  try {
    await makeFolder(folder)
      .then(() => writeFile(spool, limited(process.stdin), { mode: OWNER_ONLY_FILE }))
      .catch((error) => Promise.reject(error instanceof PenError ? error : writeFailure(folder, error)));
    const writer = await create(await detectKind(readCapture({ source: spool, name: NAME }), NAME));
    try {
      for await (const chunk of createReadStream(spool, { highWaterMark: 1 << 20 }))
        await writer.write(chunk);
      return await writer.finish();
    } finally {
      await writer.discard();
    }
  } finally {
    await rm(spool, { force: true }).catch(() => {});
  }
}
