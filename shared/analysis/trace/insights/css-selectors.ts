import { type Insight, table } from './insight.ts';

export const cssSelectors: Insight = {
  name: 'css-selectors',
  alias: 'SlowCSSSelector',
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
