import { duration, plural } from '../../../base/units.ts';
import type { ForcedReflow } from '../../../model/trace/summary.ts';
import { describeFunction, nameOf } from '../../cpu/function-table.ts';
import { severityOf, type TraceRule, table } from './rule.ts';

/** A single reflow mostly does early what the next frame would have done anyway, so it has to cost more to count. */
const matters = ({ count, totalMs }: ForcedReflow): boolean => totalMs >= (count >= 10 ? 5 : 30);

export const forcedReflow: TraceRule = {
  name: 'forced-reflow',
  alias: 'ForcedReflow',
  find: ({ forcedReflows, pageUrl }) =>
    forcedReflows.filter(matters).map(({ location, count, totalMs, firstAtMs }) => ({
      severity: severityOf(totalMs, 30, 300),
      title: `Forced reflow ${location ? `in ${describeFunction(location, pageUrl)}` : 'by a script that the trace does not name'}`,
      costMs: totalMs,
      location,
      evidence: [
        `${plural(count, 'time')} from ${duration(firstAtMs)} on, it read the layout after a change`,
      ],
      fix: 'Read all sizes and positions first, then write.',
    })),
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
