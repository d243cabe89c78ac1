import { count, duration } from '../../format/units.ts';
import { severityOf, type TraceRule, table } from './rule.ts';

/** With fewer frames than this nothing was animating, and a long task explains the few that were dropped. */
const LEAST_FRAMES = 30;

export const frames: TraceRule = {
  name: 'frames',
  find({ frames: found }) {
    if (!found || found.drawn < LEAST_FRAMES) return [];
    const total = found.drawn + found.dropped;
    if (found.dropped < total / 10) return [];
    return [
      {
        severity: severityOf(found.dropped / total, 0.25),
        title: `${count(found.dropped)} of ${count(total)} frames were dropped`,
        evidence: [
          `The longest stall was ${duration(found.longestStallMs)}, at ${duration(found.longestStallAtMs)}`,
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
