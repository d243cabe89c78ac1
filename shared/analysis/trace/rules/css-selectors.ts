import { clip, count, duration, plural } from '../../../base/units.ts';
import { severityOf, sum, type TraceRule, table } from './rule.ts';

const LEAST_MS = 5;
const LEAST_TOTAL_MS = 50;

export const cssSelectors: TraceRule = {
  name: 'css-selectors',
  alias: 'SlowCSSSelector',
  find({ selectors }) {
    const totalMs = sum(selectors, ({ elapsedMs }) => elapsedMs);
    const [slowest] = selectors;
    if (!slowest || (slowest.elapsedMs < LEAST_MS && totalMs < LEAST_TOTAL_MS)) return [];
    const { selector, elapsedMs, attempts, matches } = slowest;
    return [
      {
        severity: severityOf(totalMs, LEAST_TOTAL_MS),
        title: `Matching ${plural(selectors.length, 'selector')} is slow`,
        costMs: totalMs,
        evidence: [
          `The slowest, ${clip(selector, 100)}, took ${duration(elapsedMs)}: tried ${count(attempts)} times, matched ${count(matches)}`,
        ],
        fix: 'Drop unused rules, and end selectors with a class, so that fewer elements are tried.',
      },
    ];
  },
  details: ({ selectors }) => [
    table(
      'Selectors',
      {
        selector: ['Selector'],
        elapsedMs: ['Time', 'ms'],
        attempts: ['Tried', 'count'],
        matches: ['Matched', 'count'],
      },
      selectors.map((selector) => ({ ...selector })),
    ),
  ],
};
