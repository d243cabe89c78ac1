import { expect, test } from 'vitest';
import { detectKind } from './detect-kind.ts';

async function* bytes(text: string, size = 7) {
  const all = Buffer.from(text);
  for (let at = 0; at < all.length; at += size) yield all.subarray(at, at + size);
}

test.each([
  ['trace', '{"traceEvents":[]}'],
  ['trace', '\n[ {"args":{"log":{"entries":1}},"cat":"x","ph":"M"},'],
  ['trace', '{"metadata":{"text":"\\"log\\":{\\"entries\\":[]} \\\\"},"traceEvents":['],
  ['har', '{ "log" : { "version": "1.2", "entries": [] } }'],
  ['heapsnapshot', '{"snapshot":{"meta":{}},"nodes":[1]}'],
  ['heapsnapshot', '{"edges":[1],"nodes":[1],"samples":[],"snapshot":{"edge_count":1,"meta":{}}}'],
  ['cpuprofile', '{"endTime":2,"nodes":[{"id":1,"callFrame":{}}]}'],
  ['cpuprofile', '{"head":{"functionName":"(root)","children":[{"selfSize":1}],"hitCount":0}}'],
  ['heapprofile', '{"head":{"callFrame":{},"children":[],"selfSize":0}}'],
  ['cpuprofile', '{"profile":{"nodes":[{"id":1,"callFrame":{}}]}}'],
  ['cpuprofile', '{"id":3,"result":{"profile":{"nodes":[{"id":1,"callFrame":{}}]}}}'],
  ['heapprofile', '{"profile":{"head":{"callFrame":{},"selfSize":0}}}'],
])('finds a %s in %s', async (kind, text) => {
  expect(await detectKind(bytes(text))).toBe(kind);
});

test('looks past the source maps that DevTools saves first', async () => {
  const text = `{"metadata":{"sourceMaps":["${'x'.repeat(9_000_000)}"]},"traceEvents":[]}`;
  expect(await detectKind(bytes(text, 1 << 20))).toBe('trace');
});

test.each([
  ['', /a\.json is empty/],
  [' \r\n', /a\.json is empty/],
  ['{"profile":{"name":"Ann","census":1}}', /it has: profile/],
  ['<!doctype html>', /HTML/],
  ['```json\n{}', /Markdown fence/],
  ['hello', /not JSON/],
  ['{"name":"x","version":1}', /it has: name, version/],
  ['{"lighthouseVersion":"12"}', /Lighthouse report/],
  ['[1,2]', /none of the keys/],
])('refuses %j with the reason', async (text, reason) => {
  await expect(detectKind(bytes(text), 'a.json')).rejects.toThrow(reason);
});
