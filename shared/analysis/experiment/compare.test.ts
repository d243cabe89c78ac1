import { expect, test } from 'vitest';
import type { Sample } from '../../model/experiment/metrics.ts';
import { compare } from './compare.ts';

const five = (sample: Sample): Sample[] => Array.from({ length: 5 }, () => sample);

test('a gain in one metric and a loss in another is mixed', () => {
  expect(compare(five({ lcpMs: 900, cls: 0 }), five({ lcpMs: 500, cls: 0.2 })).verdict).toBe('mixed');
});

test('fewer bytes and requests alone are reported, but decide nothing', () => {
  const { verdict, effects } = compare(five({ lcpMs: 500, requests: 9 }), five({ lcpMs: 500, requests: 8 }));
  expect(verdict).toBe('no measurable change');
  expect(effects[1]).toMatchObject({ difference: -1, outcome: 'better' });
});

test('a steady difference of one frame is no change', () => {
  expect(compare(five({ lcpMs: 116 }), five({ lcpMs: 100 })).verdict).toBe('no measurable change');
});

test('a variant that never paints is worse, whatever else it saves', () => {
  const { verdict, oneSided } = compare(five({ fcpMs: 500, tbtMs: 900 }), five({ tbtMs: 0 }));
  expect(verdict).toBe('worse');
  expect(oneSided).toMatchObject([{ metric: { key: 'fcpMs' }, missingIn: 'variant' }]);
});

test('arms measured at different times need a larger difference', () => {
  const [before, after] = [five({ lcpMs: 1000 }), five({ lcpMs: 1080 })];
  expect(compare(before, after).verdict).toBe('worse');
  expect(compare(before, after, { apart: true }).verdict).toBe('no measurable change');
});
