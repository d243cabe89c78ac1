import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { decodeCapture } from './decode-capture.ts';

async function* chunks(bytes: Uint8Array, size: number) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function decode(bytes: Uint8Array, size = 64): Promise<string> {
  const parts = [];
  for await (const part of decodeCapture(chunks(bytes, size))) parts.push(part);
  return Buffer.concat(parts).toString();
}

const ENCODINGS: ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];

test('gives the same text for every encoding, compression and chunk size', async () => {
  const property = fc.asyncProperty(
    fc.string({ unit: 'grapheme' }),
    fc.constantFrom(...ENCODINGS),
    fc.boolean(),
    fc.integer({ min: 1, max: 40 }),
    async (value, encode, gzip, size) => {
      const text = JSON.stringify({ value });
      expect(await decode(gzip ? gzipSync(encode(text)) : encode(text), size)).toBe(text);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test('passes the chunks of a plain file through uncopied', async () => {
  const bytes = Buffer.from('{"traceEvents":[]}');
  for await (const part of decodeCapture(chunks(bytes, 8))) expect(part.buffer).toBe(bytes.buffer);
});

test('says that a gzip file is cut short or damaged', async () => {
  const packed = gzipSync(JSON.stringify(Array.from({ length: 5000 }, (_, index) => index)));
  await expect(decode(packed.subarray(0, 900))).rejects.toThrow(/cut short or damaged/);
  await expect(decode(Buffer.from(packed).fill(7, 500, 600))).rejects.toThrow(/cut short or damaged/);
});

const zipOf = (files: Record<string, string>): Uint8Array =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])));

test("takes an archive's one HAR file, or its one capture", async () => {
  expect(await decode(zipOf({ 'a1.json': '{}', 'har.har': '\ufeff{"log":1}' }))).toBe('{"log":1}');
  expect(await decode(zipOf({ 'x/t.json': '[1]', '__MACOSX/x/._t.json': '', 'notes.txt': '' }))).toBe('[1]');
  expect(await decode(zipSync({ 't.json.gz': gzipSync('[2]') }))).toBe('[2]');
});

test('says why an archive cannot be read', async () => {
  await expect(decode(zipOf({ 'a.har': '', 'b.har': '' }))).rejects.toThrow(/It has: a\.har, b\.har/);
  await expect(decode(zipOf({ 'trace.trace': '', 'trace.network': '' }))).rejects.toThrow(
    /Playwright's own viewer/,
  );
  const archive = Buffer.from(zipSync({ 'har.har': strToU8('{}') }, { level: 0 }));
  await expect(decode(archive.subarray(0, 50))).rejects.toThrow(/cut short/);
  archive.writeUInt32LE(500_000_000, archive.indexOf('PK\x01\x02') + 24);
  await expect(decode(archive)).rejects.toThrow(/too large/);
});

test('keeps a failure to read apart from a damaged file', async () => {
  async function* failing() {
    yield gzipSync('{"a":1}').subarray(0, 12);
    throw new Error('disk gone');
  }
  await expect(decodeCapture(failing()).next()).rejects.toThrow(/^disk gone$/);
});

test.each([false, true])('closes its source when the reader stops early (gzip: %s)', async (gzip) => {
  const text = Buffer.from(JSON.stringify(Array.from({ length: 300_000 }, (_, index) => index)));
  let closed = false;
  async function* source() {
    try {
      yield* chunks(gzip ? gzipSync(text) : text, 65_536);
    } finally {
      closed = true;
    }
  }
  for await (const _ of decodeCapture(source())) break;
  await expect.poll(() => closed).toBe(true);
});
