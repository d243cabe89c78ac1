import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cancelled, PenError } from '../base/pen-error.ts';
import { openRpc } from './rpc.ts';
import { SendWindow } from './send-window.ts';
import { ChunkJoiner, toChunks } from './wire.ts';

function connect(api) {
  const server = openRpc(api, (chunk) => queueMicrotask(() => client.receive(chunk)));
  const client = openRpc({}, (chunk) => queueMicrotask(() => server.receive(chunk)));
  return { server, client };
}

test('chunks join to the message, and none ends inside a character', () => {
  const property = fc.property(
    fc.string({ unit: 'binary' }),
    fc.integer({ min: 2, max: 9 }),
    (text, size) => {
      const joiner = new ChunkJoiner();
      const chunks = [...toChunks(text, size)];
      expect(chunks.every(({ part }) => part.length <= size && part.isWellFormed())).toBe(true);
      expect(chunks.map((chunk) => joiner.add(chunk)).at(-1)).toBe(text);
    },
  );
  fc.assert(property, { seed: 1 });
});

test('a PenError keeps its three parts across the channel', async () => {
  const { client } = connect({ fail: () => Promise.reject(new PenError('What.', 'Why\nthat.', 'Next.')) });
  await expect(client.remote.fail()).rejects.toMatchObject({
    what: 'What.',
    why: 'Why that.',
    next: 'Next.',
  });
});

test('closing fails the calls under way and later ones', async () => {
  const { client } = connect({ hang: () => new Promise(() => {}) });
  const pending = client.remote.hang();
  client.close(cancelled());
  await expect(pending).rejects.toThrow('cancelled');
  await expect(client.remote.hang()).rejects.toThrow('cancelled');
});

test.each([
  { type: 'SET', path: ['echo'], value: { type: 'RAW', value: 1 } },
  { type: 'APPLY', path: ['constructor'], argumentList: [] },
  { type: 'APPLY', path: ['echo', 'call'], argumentList: [] },
  { type: 'APPLY', path: ['echo'], argumentList: [{ type: 'HANDLER', name: 'proxy' }] },
  null,
])('refuses %j', (message) => {
  const { server } = connect({ echo: (value) => value });
  expect(() => server.receive({ part: JSON.stringify(message), last: true })).toThrow('Not a call');
});

test('a send window holds chunks back until earlier ones are taken', () => {
  const posted = [];
  const window = new SendWindow(({ part }) => posted.push(part), 4);
  for (const chunk of toChunks('aabbccdd', 2)) window.send(chunk);
  expect(posted).toEqual(['aa', 'bb']);
  window.taken(2);
  expect(posted).toEqual(['aa', 'bb', 'cc']);
});
