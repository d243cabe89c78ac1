import { bytes } from '../../../base/units.ts';
import { severityOf, sum, type TraceRule, table } from './rule.ts';

export const legacyJs: TraceRule = {
  name: 'legacy-js',
  alias: 'LegacyJavaScript',
  find({ legacyScripts }) {
    if (legacyScripts.length === 0) return [];
    const [{ url, features }] = legacyScripts;
    const costBytes = sum(legacyScripts, (script) => script.wastedBytes);
    return [
      {
        severity: severityOf(costBytes, 50_000),
        title: `An estimated ${bytes(costBytes)} of polyfills and transforms that current browsers do not need`,
        costBytes,
        url,
        evidence: [`Such as ${features.slice(0, 4).join(', ')}`],
        fix: "Raise the build's browser target.",
      },
    ];
  },
  details: ({ legacyScripts }) => [
    table(
      'Legacy JavaScript',
      { url: ['Script', 'url'], wastedBytes: ['Estimated saving', 'bytes'], features: ['Found'] },
      legacyScripts.map((script) => ({ ...script, features: script.features.join(', ') })),
    ),
  ],
};
