import { messageOf, PenError } from '../../base/pen-error.ts';
import { bytes as formatBytes } from '../../base/units.ts';

export type Bytes = AsyncIterable<Uint8Array>;

/** A `DecompressionStream`, or Node's zlib in that shape. */
export interface Decompressor {
  readable: ReadableStream<Uint8Array>;
  writable: WritableStream<Uint8Array<ArrayBuffer>>;
}

/** The largest that any reader takes, which is a heap snapshot's limit. The others refuse sooner. */
export const MAX_DECOMPRESSED_BYTES = 4_000_000_000;

export function faultOf(error: unknown): string {
  return messageOf(error) || (error instanceof Error && error.cause ? messageOf(error.cause) : 'bad data');
}

export function damaged(format: string, error: unknown): PenError {
  return new PenError(
    'The file could not be decompressed.',
    `It starts as ${format}, but is cut short or damaged (${faultOf(error)}).`,
    'Download or export it again.',
  );
}

/** `refuse` words a failure to decompress, given how much had come out. */
export async function* decompress(
  bytes: Bytes,
  { readable, writable }: Decompressor,
  refuse: (error: unknown, outBytes: number) => PenError,
): Bytes {
  const reader = readable.getReader();
  const writer = writable.getWriter();
  let readFailure: unknown;
  // Fed by hand, one write at a time: Node 20's `pipeThrough` would queue the whole file in memory.
  const feed = async (): Promise<void> => {
    const ok = (work: Promise<void>): Promise<boolean> =>
      work.then(
        () => true,
        () => false,
      );
    try {
      for await (const chunk of bytes) if (!(await ok(writer.write(new Uint8Array(chunk))))) return;
      await ok(writer.close());
    } catch (error) {
      readFailure = error;
      await ok(writer.abort(error));
    }
  };
  void feed();
  let outBytes = 0;
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      outBytes += next.value.length;
      if (outBytes > MAX_DECOMPRESSED_BYTES) break;
      yield next.value;
    }
  } catch (error) {
    throw readFailure ?? refuse(error, outBytes);
  } finally {
    await reader.cancel().catch(() => {});
  }
  if (outBytes > MAX_DECOMPRESSED_BYTES)
    throw new PenError(
      'The file is too large.',
      `It decompresses to over ${formatBytes(MAX_DECOMPRESSED_BYTES)}.`,
      'Record for a shorter time.',
    );
}

/** Undefined where the runtime's `DecompressionStream` lacks the format, as Chrome's does. */
export function builtInBrotli(): Decompressor | undefined {
  try {
    return Reflect.construct(DecompressionStream, ['brotli']);
  } catch {
    return undefined;
  }
}
