import { createReadStream } from 'node:fs';
import type { Capture } from '../../shared/captures/capture.ts';
import { decodeCapture } from '../../shared/captures/decode-capture.ts';
import { messageOf, PenError } from '../../shared/pen-error.ts';

const CHUNK_BYTES = 1 << 20;

async function* storedBytes({ source, name }: Pick<Capture, 'source' | 'name'>): AsyncIterable<Uint8Array> {
  try {
    yield* typeof source === 'string'
      ? createReadStream(source, { highWaterMark: CHUNK_BYTES })
      : source.stream();
  } catch (error) {
    throw new PenError(`Could not read ${name}.`, messageOf(error), 'Record it or open it again.');
  }
}

export function readCapture(capture: Pick<Capture, 'source' | 'name'>): AsyncIterable<Uint8Array> {
  return decodeCapture(storedBytes(capture));
}
