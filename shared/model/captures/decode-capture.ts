import { messageOf, PenError } from '../../base/pen-error.ts';

type Bytes = AsyncIterable<Uint8Array>;

/** Enough to see a gzip signature, a byte-order mark, or the zero bytes of UTF-16. */
const HEAD_BYTES = 4;

/**
 * Streams a stored file as UTF-8 without a byte-order mark. It undoes gzip and UTF-16, which is what
 * PowerShell's `>` writes. The chunks of a plain file pass through uncopied.
 */
export async function* decodeCapture(bytes: Bytes): AsyncGenerator<Uint8Array> {
  let { head, whole } = await peek(bytes);
  // A server that compresses a .gz download gives two layers.
  for (let layer = 0; layer < 2 && head[0] === 0x1f && head[1] === 0x8b; layer++)
    ({ head, whole } = await peek(gunzip(whole)));
  const utf16 = utf16Order(head);
  if (utf16) yield* transcode(whole, utf16);
  else if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) yield* skip(whole, 3);
  else yield* whole;
}

/** JSON starts with an ASCII character, so UTF-16 shows even without a mark. */
function utf16Order([first, second]: number[]): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

async function peek(bytes: Bytes): Promise<{ head: number[]; whole: Bytes }> {
  const iterator = bytes[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  const head: number[] = [];
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(...next.value.subarray(0, HEAD_BYTES));
    // A source may reuse its buffer, so a chunk that is held past the next read is copied.
    taken.push(head.length < HEAD_BYTES ? Uint8Array.from(next.value) : next.value);
  }
  async function* whole(): Bytes {
    try {
      yield* taken;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) yield next.value;
    } finally {
      await iterator.return?.();
    }
  }
  return { head, whole: whole() };
}

async function* skip(bytes: Bytes, count: number): Bytes {
  let left = count;
  for await (const chunk of bytes) {
    if (chunk.length > left) yield chunk.subarray(left);
    left = Math.max(0, left - chunk.length);
  }
}

async function* transcode(bytes: Bytes, encoding: string): Bytes {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  for await (const chunk of bytes) yield encoder.encode(decoder.decode(chunk, { stream: true }));
  yield encoder.encode(decoder.decode());
}

async function* gunzip(bytes: Bytes): Bytes {
  const { readable, writable } = new DecompressionStream('gzip');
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
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } catch (error) {
    throw (
      readFailure ??
      new PenError(
        'The file could not be decompressed.',
        `It starts as gzip, but is cut short or damaged (${gzipFault(error)}).`,
        'Download or export it again.',
      )
    );
  } finally {
    await reader.cancel().catch(() => {});
  }
}

function gzipFault(error: unknown): string {
  return messageOf(error) || (error instanceof Error && error.cause ? messageOf(error.cause) : 'bad data');
}
