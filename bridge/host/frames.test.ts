import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeFrame, readFrames } from './frames.ts';

async function read(pieces, maxBytes = 100_000) {
  const stream = Readable.from(pieces);
  const messages = [];
  readFrames(stream, maxBytes, (message) => messages.push(message));
  await finished(stream);
  return messages;
}

test('frames come out whole however the bytes are split', async () => {
  const messages = fc.array(fc.record({ text: fc.string({ unit: 'binary' }) }, { noNullPrototype: true }));
  const property = fc.asyncProperty(messages, fc.integer({ min: 1, max: 40 }), async (sent, size) => {
    const bytes = Buffer.concat(sent.map(encodeFrame));
    const pieces = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
      bytes.subarray(at * size, (at + 1) * size),
    );
    expect(await read(pieces)).toEqual(sent);
  });
  await fc.assert(property, { seed: 2 });
});

test('an oversized frame is refused by its header alone', async () => {
  await expect(read([Buffer.from([255, 255, 255, 255])])).rejects.toThrow('over the limit');
});
