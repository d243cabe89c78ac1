import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sumOf } from '../../base/collections.ts';
import type { PathSegment } from '../charts.ts';
import type { Finding } from '../report.ts';
import { layOutPath } from './path-layout.ts';
import { layOutTreemap } from './treemap-layout.ts';

const finding = (pathSegments: number[]): Finding => ({
  rule: 'x',
  severity: 'info',
  title: '',
  pathSegments,
});

test('joining segments keeps the total, and the time of each finding', () => {
  const wait = fc.record({
    label: fc.constantFrom('/a.js', '/b.js'),
    durationMs: fc.oneof(fc.nat(5), fc.nat(2000)),
    owner: fc.constantFrom(undefined, 0, 1),
  });
  const property = fc.property(fc.array(wait, { maxLength: 60 }), (waits) => {
    const segments = waits.map((one): PathSegment => ({ ...one, kind: 'request', startMs: 0 }));
    const findings = [0, 1].map((id) =>
      finding(waits.flatMap(({ owner }, index) => (owner === id ? index : []))),
    );
    const pieces = layOutPath(segments, findings);
    for (const id of [undefined, 0, 1])
      expect(sumOf(pieces, (piece) => (piece.finding === id ? piece.durationMs : 0))).toBe(
        sumOf(waits, ({ owner, durationMs }) => (owner === id ? durationMs : 0)),
      );
  });
  fc.assert(property, { seed: 1 });
});

test('a run of narrow segments becomes one piece', () => {
  const narrow = (index: number): PathSegment => ({
    kind: 'request',
    label: `/${index}.js`,
    startMs: index,
    durationMs: 1,
  });
  const wide: PathSegment = { kind: 'task', label: 'Script', startMs: 3, durationMs: 997 };
  expect(layOutPath([...[0, 1, 2].map(narrow), wide], []).map(({ label }) => label)).toEqual([
    '3 short waits',
    'Script',
  ]);
});

test("a tile's area is its share of the whole", () => {
  const property = fc.property(fc.array(fc.integer({ min: 1, max: 5e6 }), { maxLength: 40 }), (sizes) => {
    const total = sumOf(sizes, (size) => size);
    const shares = layOutTreemap(sizes).map(({ width, height }) => width * height);
    expect(shares).toEqual(sizes.map((size) => expect.closeTo(size / total, 6)));
  });
  fc.assert(property, { seed: 1 });
});
