import { type Insight, table } from './insight.ts';

export const legacyJs: Insight = {
  name: 'legacy-js',
  alias: 'LegacyJavaScript',
  details: ({ legacyScripts }) => [
    table(
      'Legacy JavaScript',
      { url: ['Script', 'url'], wastedBytes: ['Estimated saving', 'bytes'], features: ['Found'] },
      legacyScripts.map((script) => ({ ...script, features: script.features.join(', ') })),
    ),
  ],
};
