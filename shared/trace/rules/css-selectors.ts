import { clip, count } from '../../format/units.ts';
import { severityOf, type TraceRule, table } from './rule.ts';

const LEAST_MS = 5;

export const cssSelectors: TraceRule = {
  name: 'css-selectors',
  alias: 'SlowCSSSelector',
  find: ({ selectors }) =>
    selectors
      .slice(0, 1)
      .filter(({ elapsedMs }) => elapsedMs >= LEAST_MS)
      .map(({ selector, elapsedMs, attempts, matches }) => ({
        severity: severityOf(elapsedMs, 50),
        title: `Slow selector ${clip(selector, 100)}`,
        costMs: elapsedMs,
        evidence: [`Tried ${count(attempts)} times, matched ${count(matches)}; timing selectors slows them`],
        fix: 'End it with a class, so that fewer elements are tried.',
      })),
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
