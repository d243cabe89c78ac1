import { PenError } from '../../base/pen-error.ts';
import { type Bytes, builtInBrotli, type Decompressor, damaged, decompress } from './decompress.ts';
import { captureIn, isZip, readArchive, unzip } from './zip.ts';

/** Enough to see a signature, a byte-order mark, or the zero bytes of UTF-16. */
const HEAD_BYTES = 4;
/** Brotli has no signature, and often starts with `[`. This much of it is sure to hold a byte that text does not. */
const SAMPLE_BYTES = 256;
/** A server that compresses a .gz download gives two layers, and a zip archive around that a third. */
const MAX_LAYERS = 3;
const CHUNK_BYTES = 1 << 20;

type Brotli = () => Decompressor | undefined;

/**
 * Streams a stored file as UTF-8 without a byte-order mark. It undoes gzip, Brotli, zip and UTF-16, which is what
 * PowerShell's `>` writes. The chunks of a plain file pass through uncopied.
 */
export async function* decodeCapture(
  bytes: Bytes,
  brotli: Brotli = builtInBrotli,
): AsyncGenerator<Uint8Array> {
  let { head, whole } = await peek(bytes);
  for (let layer = 0; layer < MAX_LAYERS && !startsAsText(head); layer++) {
    ({ head, whole } = await peek(whole, SAMPLE_BYTES));
    if (!head.some(isControl)) break;
    ({ head, whole } = await peek(unpack(head, whole, brotli)));
  }
  const utf16 = utf16Order(head);
  if (utf16) yield* transcode(whole, utf16);
  else if (hasUtf8Mark(head)) yield* skip(whole, 3);
  else yield* whole;
}

/** Those of `names` that a zip archive holds. Undefined if the stored file is no archive. */
export async function filesInArchive(
  bytes: Bytes,
  names: string[],
): Promise<Map<string, Uint8Array> | undefined> {
  const { head, whole } = await peek(bytes);
  const wanted = new Set(names);
  if (isZip(head)) return unzip(await readArchive(whole), (name) => wanted.has(name));
  // Stopping after a chunk closes the source.
  for await (const _ of whole) break;
  return undefined;
}

const isControl = (byte: number): boolean => byte < 0x20 && byte !== 9 && byte !== 10 && byte !== 13;
/** Counting the comments that a config file may have. */
const opensJson = (byte: number): boolean => '{[/ \t\r\n'.includes(String.fromCharCode(byte));
const hasUtf8Mark = (head: number[]): boolean => head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf;

/** As Brotli, `{` would be a whole stream with nothing in it. */
function startsAsText(head: number[]): boolean {
  return head[0] === 0x7b || hasUtf8Mark(head) || utf16Order(head) !== undefined;
}

/** JSON starts with ASCII characters, so UTF-16 shows even without a mark. */
export function utf16Order([first, second, third = 1, fourth = 0]: number[]):
  | 'utf-16le'
  | 'utf-16be'
  | undefined {
  if ((first === 0xff && second === 0xfe) || (opensJson(first) && second === 0 && fourth === 0))
    return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && opensJson(second) && third === 0))
    return 'utf-16be';
  return undefined;
}

async function* unpack(head: number[], whole: Bytes, brotli: Brotli): Bytes {
  if (head[0] === 0x1f && head[1] === 0x8b) {
    yield* decompress(whole, new DecompressionStream('gzip'), (error) => damaged('gzip', error));
  } else if (isZip(head)) {
    const content = captureIn(await readArchive(whole));
    for (let at = 0; at < content.length; at += CHUNK_BYTES) yield content.subarray(at, at + CHUNK_BYTES);
  } else yield* unpackBrotli(whole, brotli());
}

async function* unpackBrotli(whole: Bytes, decompressor: Decompressor | undefined): Bytes {
  const unknown = (why: string, next: string): PenError =>
    new PenError(
      'The file is not a capture that can be read.',
      why,
      `${next} A Perfetto trace has to be converted first: \`traceconv json\`.`,
    );
  if (!decompressor)
    throw unknown(
      'It is binary, and neither gzip nor zip. This browser cannot decompress Brotli.',
      'If it is Brotli, open it with `pen analyze`, or decompress it.',
    );
  const notBrotli = unknown(
    'It is binary, and not gzip, zip or whole Brotli.',
    'Unpack it, or export it again.',
  );
  let isEmpty = true;
  for await (const chunk of decompress(whole, decompressor, (error, outBytes) =>
    outBytes > 0 ? damaged('Brotli', error) : notBrotli,
  )) {
    isEmpty = false;
    yield chunk;
  }
  // Some first bytes, whatever follows them, are a Brotli stream with nothing in it.
  if (isEmpty) throw notBrotli;
}

async function peek(bytes: Bytes, count = HEAD_BYTES): Promise<{ head: number[]; whole: Bytes }> {
  const iterator = bytes[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  const head: number[] = [];
  while (head.length < count) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(...next.value.subarray(0, count));
    // A source may reuse its buffer, so a chunk that is held past the next read is copied.
    taken.push(head.length < count ? Uint8Array.from(next.value) : next.value);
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
