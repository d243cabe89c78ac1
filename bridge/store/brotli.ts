import { createBrotliDecompress } from 'node:zlib';
import type { Decompressor } from '../../shared/model/captures/decompress.ts';

const CHUNK_BYTES = 1 << 18;

/** Node 20 has no Brotli `DecompressionStream`, and its `Duplex.toWeb` would queue thousands of chunks. */
export function brotliDecompressor(): Decompressor {
  const stream = createBrotliDecompress({ chunkSize: CHUNK_BYTES });
  const chunks = stream[Symbol.asyncIterator]();
  // The iterator reports a failure, but listens only from its first read.
  stream.on('error', () => {});
  return {
    readable: new ReadableStream({
      async pull(controller) {
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
      cancel: () => void stream.destroy(),
    }),
    writable: new WritableStream({
      write: (chunk) =>
        new Promise((resolve, reject) => {
          // A write that fails, or is under way when the stream is destroyed, never calls back.
          stream.once('close', reject);
          stream.write(chunk, (error) => {
            stream.off('close', reject);
            if (error) reject(error);
            else resolve();
          });
        }),
      close: () => void stream.end(),
      abort: (reason) => void stream.destroy(reason),
    }),
  };
}
