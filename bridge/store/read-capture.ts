import { createReadStream } from 'node:fs';
import { open } from 'node:fs/promises';
import { messageOf, PenError } from '../../shared/base/pen-error.ts';
import type { Capture } from '../../shared/model/captures/capture.ts';
import { decodeCapture } from '../../shared/model/captures/decode-capture.ts';
import { brotliDecompressor } from './brotli.ts';

const CHUNK_BYTES = 1 << 20;

type Stored = Pick<Capture, 'source' | 'name'> & Partial<Pick<Capture, 'kind'>>;

/** Fills one buffer while the caller has the other. A new one for each chunk would cost a fifth of a heap's parse. */
async function* inReusedBuffers(path: string): AsyncIterable<Uint8Array> {
  const file = await open(path);
  const buffers = [new Uint8Array(CHUNK_BYTES), new Uint8Array(CHUNK_BYTES)];
  const readInto = (turn: number) => file.read(buffers[turn % 2], 0, CHUNK_BYTES);
  try {
    let reading = readInto(0);
    for (let turn = 1; ; turn++) {
      const { buffer, bytesRead } = await reading;
      if (bytesRead === 0) return;
      reading = readInto(turn);
      // The caller may stop before this read is awaited.
      reading.catch(() => {});
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}

export async function* storedBytes({ source, name, kind }: Stored): AsyncIterable<Uint8Array> {
  try {
    if (typeof source !== 'string') yield* source.stream();
    // The heap parser keeps no reference to a chunk.
    else if (kind === 'heapsnapshot') yield* inReusedBuffers(source);
    else yield* createReadStream(source, { highWaterMark: CHUNK_BYTES });
  } catch (error) {
    throw new PenError(`Could not read ${name}.`, messageOf(error), 'Record it or open it again.');
  }
}

export function readCapture(capture: Stored): AsyncIterable<Uint8Array> {
  return decodeCapture(storedBytes(capture), brotliDecompressor);
}
