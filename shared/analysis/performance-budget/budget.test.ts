import { expect, test } from 'vitest';
import { checkBudget, describeBudget, toBudget } from './budget.ts';

const describe = (budget: Record<string, number>, metrics: Record<string, number>): string[] =>
  describeBudget(checkBudget(budget, metrics), metrics);

test('a value at its limit is within it', () => {
  expect(checkBudget({ cls: 0, lcpMs: 2500 }, { cls: 0, lcpMs: 2500 }).status).toBe('met');
});

test('a metric that was not measured is no pass', () => {
  expect(describe({ inpMs: 200, LCP: 1, constructor: 1 }, { lcpMs: 900 })).toEqual([
    'Budget not fully checked',
    '? inpMs was not measured (it needs an interaction, such as a click)',
    '? LCP was not measured (did you mean lcpMs?)',
    '? constructor was not measured (measured: lcpMs)',
  ]);
});

test('over budget outranks not measured, and a near miss keeps its digits', () => {
  expect(describe({ lcpMs: 2500, fcpMs: 100, inpMs: 200 }, { lcpMs: 2501, fcpMs: 450 }).slice(0, 3)).toEqual([
    'Over budget',
    '✗ lcpMs is 2501, over its budget of 2500',
    '✗ fcpMs is 450ms, over its budget of 100ms',
  ]);
});

test.each([
  [{ lcpMs: '2.5s' }, '"lcpMs" must be a number of 0 or more, not "2.5s"'],
  [{ cls: -1 }, '"cls" must be a number of 0 or more, not -1'],
  [{ cls: Number.NaN }, 'not NaN'],
  [{}, 'names no metric'],
  [[], 'not an object'],
])('%j is refused', (value, why) => {
  expect(() => toBudget(value, 'budget.json')).toThrow(why);
});
