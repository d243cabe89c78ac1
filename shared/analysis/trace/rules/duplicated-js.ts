import { bytes } from '../../../base/units.ts';
import { shortUrl } from '../../../report/location.ts';
import { severityOf, sum, type TraceRule, table } from './rule.ts';

export const duplicatedJs: TraceRule = {
  name: 'duplicated-js',
  alias: 'DuplicatedJavaScript',
  find({ duplicatedModules: modules }) {
    if (modules.length === 0) return [];
    const costBytes = sum(modules, (module) => module.wastedBytes);
    const listed = modules
      .slice(0, 3)
      .map(({ source, scripts, wastedBytes }) => `${source} ×${scripts.length} ${bytes(wastedBytes)}`);
    return [
      {
        severity: severityOf(costBytes, 20_000, 500_000),
        title: 'Several bundles hold the same modules',
        costBytes,
        evidence: [`Before compression: ${listed.join(', ')}`],
        fix: 'Move them to a shared chunk, and settle on one version of each package.',
      },
    ];
  },
  details: ({ duplicatedModules, pageUrl }) => [
    table(
      'Duplicated modules',
      { source: ['Module'], wastedBytes: ['Extra', 'bytes'], scripts: ['In'] },
      duplicatedModules.map((module) => ({
        ...module,
        scripts: module.scripts.map((url) => shortUrl(url, pageUrl)).join(', '),
      })),
    ),
  ],
};
