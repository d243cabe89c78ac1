import { nameOf } from '../../cpu/function-table.ts';
import { type Insight, table } from './insight.ts';

export const forcedReflow: Insight = {
  name: 'forced-reflow',
  alias: 'ForcedReflow',
  details: ({ forcedReflows }) => [
    table(
      'Forced reflows',
      {
        name: ['Function'],
        location: ['Where', 'location'],
        count: ['Times', 'count'],
        totalMs: ['Cost', 'ms'],
        callers: ['Called from'],
      },
      forcedReflows.map(({ location, count, totalMs, callers }) => ({
        name: location ? nameOf(location) : 'unknown',
        location,
        count,
        totalMs,
        callers: callers.slice(0, 4).map(nameOf).join(' ← '),
      })),
    ),
  ],
};
