import { severityOf, type TraceRule, table } from './rule.ts';

export const thirdParty: TraceRule = {
  name: 'third-party',
  alias: 'ThirdParties',
  find: ({ thirdParties }) =>
    thirdParties
      .filter(({ mainThreadMs, transferBytes }) => mainThreadMs >= 100 || transferBytes >= 250_000)
      .map(({ name, url, mainThreadMs, transferBytes }) => ({
        severity: severityOf(mainThreadMs, 100, 1000),
        title: `Third party ${name} ${mainThreadMs >= 100 ? 'keeps the main thread busy' : 'is heavy to download'}`,
        costMs: mainThreadMs >= 1 ? mainThreadMs : undefined,
        costBytes: transferBytes || undefined,
        url,
        fix: 'Load it after the page is usable, or drop it. pen_experiment with block measures the gain.',
      })),
  details: ({ thirdParties }) => [
    table(
      'Third parties',
      {
        name: ['Name'],
        mainThreadMs: ['Main thread', 'ms'],
        requests: ['Requests', 'count'],
        transferBytes: ['Size', 'bytes'],
        url: ['Costliest', 'url'],
      },
      thirdParties.map((party) => ({ ...party })),
    ),
  ],
};
