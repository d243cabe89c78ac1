import { listCosts } from '../../cpu/function-table.ts';
import { count, duration } from '../../format/units.ts';
import { severityOf, type TraceRule, table } from './rule.ts';

/** With fewer frames than this nothing was animating, and a long task explains the few that were dropped. */
const LEAST_FRAMES = 30;
const FRAME_MS = 1000 / 60;

export const frames: TraceRule = {
  name: 'frames',
  find({ frames: found, functions: [hottest], pageUrl }) {
    if (!found || found.drawn < LEAST_FRAMES) return [];
    const total = found.drawn + found.dropped;
    if (found.dropped < total / 10) return [];
    const culprit = hottest?.selfMs >= (found.dropped * FRAME_MS) / 2 ? hottest : undefined;
    return [
      {
        severity: severityOf(found.dropped / total, 0.25),
        title: `${count(found.dropped)} of ${count(total)} frames were dropped`,
        location: culprit?.location,
        evidence: [
          `The longest stall was ${duration(found.longestStallMs)}, at ${duration(found.longestStallAtMs)}`,
          ...(culprit ? [`Ran: ${listCosts([culprit], pageUrl)}`] : []),
        ],
        fix: "Keep each frame's work under 16ms, and animate only transform and opacity.",
      },
    ];
  },
  details: ({ frames: found }) => [
    table(
      'Frames',
      {
        drawn: ['Drawn', 'count'],
        dropped: ['Dropped', 'count'],
        longestStallMs: ['Longest stall', 'ms'],
        longestStallAtMs: ['At', 'ms'],
      },
      found ? [{ ...found }] : [],
    ),
  ],
};
