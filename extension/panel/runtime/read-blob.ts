import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import { decodeCapture, filesInArchive } from '../../../shared/model/captures/decode-capture.ts';

const CHUNK_BYTES = 4 * 1024 * 1024;

async function* slices(blob: Blob): AsyncGenerator<Uint8Array> {
  try {
    for (let at = 0; at < blob.size; at += CHUNK_BYTES) {
      yield new Uint8Array(await blob.slice(at, at + CHUNK_BYTES).arrayBuffer());
    }
  } catch (error) {
    throw new PenError(
      'The file could not be read.',
      `It is a folder, or was moved or changed after it was opened (${messageOf(error)})`,
      'Open it again.',
    );
  }
}

/** A capture's decoded bytes. In the panel its source is never a path. */
export function readBlob(source: Blob | string): AsyncIterable<Uint8Array> {
  if (typeof source === 'string') throw new TypeError('The panel cannot read a path.');
  return decodeCapture(slices(source));
}

/** The panel is given one file and not its folder, so only an archive has attachments. */
export async function readAttachedBlobs(
  source: Blob | string,
  names: string[],
): Promise<Map<string, Uint8Array>> {
  return (typeof source !== 'string' && (await filesInArchive(slices(source), names))) || new Map();
}
