import { expect, test } from 'vitest';
import { linearScale } from './scale.ts';

test('ticks are round and inside the range', () => {
  expect(linearScale(0, 930).ticks).toEqual([0, 200, 400, 600, 800]);
  expect(linearScale(-0.25, 0.3).ticks).toEqual([-0.2, 0, 0.2]);
});

test('an empty range still places its value', () => {
  expect(linearScale(7, 7).fraction(7)).toBe(0);
});
