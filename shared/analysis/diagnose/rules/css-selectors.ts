import { sumOf } from '../../../base/collections.ts';
import { clip, count, duration, plural } from '../../../base/units.ts';
import { measured, type Rule } from '../cause.ts';
import { WARNING } from '../thresholds.ts';

const LEAST_MS = 5;

export const cssSelectors: Rule = ({ resources }) => {
  const selectors = resources?.selectors ?? [];
  const totalMs = sumOf(selectors, ({ elapsedMs }) => elapsedMs);
  const [slowest] = selectors;
  if (!slowest || (slowest.elapsedMs < LEAST_MS && totalMs < WARNING.selectorsMs)) return [];
  const { selector, elapsedMs, attempts, matches } = slowest;
  return [
    {
      ...measured(totalMs, WARNING.selectorsMs),
      rule: 'css-selectors',
      title: `Matching ${plural(selectors.length, 'selector')} is slow`,
      evidence: [
        `The slowest, ${clip(selector, 100)}, took ${duration(elapsedMs)}: tried ${count(attempts)} times, matched ${count(matches)}`,
      ],
      fix: 'Drop unused rules, and end selectors with a class, so that fewer elements are tried.',
    },
  ];
};
