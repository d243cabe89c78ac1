import { brotliCompressSync, constants } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCapture } from './read-capture.ts';

async function read(content: Uint8Array): Promise<string> {
  const parts = [];
  for await (const part of readCapture({ source: new Blob([Buffer.from(content)]), name: 'a' }))
    parts.push(part);
  return Buffer.concat(parts).toString();
}

const numbers = (length: number): string => JSON.stringify(Array.from({ length }, (_, index) => index));
const brotli = (text: string, quality = 4, window = 22): Buffer =>
  brotliCompressSync(text, {
    params: { [constants.BROTLI_PARAM_QUALITY]: quality, [constants.BROTLI_PARAM_LGWIN]: window },
  });

test('Brotli is told by content at any size, quality and window', async () => {
  const settings = [fc.nat(2000), fc.nat(9), fc.integer({ min: 10, max: 24 })] as const;
  await fc.assert(
    fc.asyncProperty(...settings, async (length, quality, window) => {
      expect(await read(brotli(numbers(length), quality, window))).toBe(numbers(length));
    }),
    { seed: 1 },
  );
});

test('Brotli that starts with a bracket is not taken for an array', async () => {
  const text = numbers(20_000);
  const packed = brotli(text, 5);
  expect(String.fromCharCode(packed[0])).toBe('[');
  expect(await read(packed)).toBe(text);
});

test('Brotli that is cut short, and other binary files, are refused', async () => {
  await expect(read(brotli(numbers(300_000)).subarray(0, -100))).rejects.toThrow(/Brotli, but is cut short/);
  for (const start of ['\x89PNG\r\n\x1a\n', '\x0a\x12\x08\x01', '\x28\xb5\x2f\xfd\x04', '\x06\x01\x02'])
    await expect(read(Buffer.from(start.repeat(50), 'latin1'))).rejects.toThrow(/binary/);
});
