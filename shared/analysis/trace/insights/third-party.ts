import { type Insight, table } from './insight.ts';

export const thirdParty: Insight = {
  name: 'third-party',
  alias: 'ThirdParties',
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
