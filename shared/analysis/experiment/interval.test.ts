import fc from 'fast-check';
import { expect, test } from 'vitest';
import { criticalRank, median, shiftInterval } from './interval.ts';

test('critical ranks are one more than the published Mann–Whitney critical values', () => {
  expect(criticalRank(5, 5, 0.01)).toBe(1);
  expect(criticalRank(5, 5, 0.05)).toBe(3);
  expect(criticalRank(10, 10, 0.05)).toBe(24);
  expect(criticalRank(10, 10, 0.01)).toBe(17);
  expect(criticalRank(20, 20, 0.01)).toBe(106);
  expect(criticalRank(30, 30, 0.05)).toBe(318);
  expect(criticalRank(4, 4, 0.01)).toBe(0);
});

test('five runs an arm give the span of all pairwise differences', () => {
  expect(shiftInterval([500, 510, 490, 505, 495], [100, 90, 110, 95, 105], 0.008)).toEqual({
    low: -420,
    high: -380,
  });
});

test('ten runs an arm shrug off one stalled run', () => {
  const control = Array.from({ length: 10 }, (_, run) => 500 + run);
  const variant = [5000, ...Array.from({ length: 9 }, (_, run) => 100 + run)];
  expect(shiftInterval(control, variant, 0.002).high).toBeLessThan(-390);
});

test("three runs an arm fall back to Welch's interval", () => {
  const { low, high } = shiftInterval([490, 500, 510], [90, 100, 110], 0.008);
  expect(low).toBeCloseTo(-437.6, 1);
  expect(high).toBeCloseTo(-362.4, 1);
});

test('the median of an even count is the mean of the middle two', () => {
  expect(median([4, 1, 3, 2])).toBe(2.5);
});

test('swapping the arms mirrors the interval', () => {
  const arm = fc.array(fc.integer({ min: 0, max: 5000 }), { minLength: 2, maxLength: 12 });
  fc.assert(
    fc.property(arm, arm, (a, b) => {
      const [forth, back] = [shiftInterval(a, b, 0.008), shiftInterval(b, a, 0.008)];
      expect(forth.low).toBeCloseTo(-back.high);
      expect(forth.low).toBeLessThanOrEqual(forth.high);
    }),
    { seed: 1 },
  );
});
