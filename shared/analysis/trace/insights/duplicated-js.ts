import { shortUrl } from '../../../report/location.ts';
import { type Insight, table } from './insight.ts';

export const duplicatedJs: Insight = {
  name: 'duplicated-js',
  alias: 'DuplicatedJavaScript',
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
