import { count, duration } from '../../../base/units.ts';
import { FRAME_MS } from '../../../model/trace/frames.ts';
import type { TraceSummary } from '../../../model/trace/summary.ts';
import { listCosts } from '../../cpu/function-table.ts';
import { type Insight, table } from './insight.ts';

const LEAST_FRAMES = 30;

type Frames = NonNullable<TraceSummary['frames']>;

const dropsMany = ({ drawn, dropped }: Frames): boolean =>
  drawn + dropped >= LEAST_FRAMES && dropped >= (drawn + dropped) / 10;

/** Otherwise a long task or two explain the drops. An animation that is slow enough draws few frames too. */
const wasAnimating = ({ drawn, dropped, longestStallMs }: Frames): boolean =>
  drawn >= LEAST_FRAMES || (dropped >= LEAST_FRAMES && dropped * FRAME_MS >= longestStallMs * 4);

export const frames: Insight = {
  name: 'frames',
  rules: [
    'layout-animation',
    'style-animation',
    'paint-animation',
    'slow-listener',
    'slow-frame-loop',
    'costly-paint',
  ],
  applies: ({ frames: found }) => found !== undefined && dropsMany(found),
  symptom({ frames: found, functions: [hottest], pageUrl }) {
    if (!found || !dropsMany(found) || !wasAnimating(found)) return undefined;
    const total = found.drawn + found.dropped;
    const culprit = hottest?.selfMs >= (found.dropped * FRAME_MS) / 2 ? hottest : undefined;
    return {
      severity: found.dropped >= total / 4 ? 'warning' : 'info',
      title: `${count(found.dropped)} of ${count(total)} frames were dropped`,
      location: culprit?.location,
      evidence: [
        `The longest stall was ${duration(found.longestStallMs)}, at ${duration(found.longestStallAtMs)}`,
        ...(culprit ? [`Ran: ${listCosts([culprit], pageUrl)}`] : []),
      ],
    };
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
