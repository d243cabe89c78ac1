import { sumOf } from '../../../base/collections.ts';
import { duration, percent, plural } from '../../../base/units.ts';
import type { Rule } from '../cause.ts';
import { believedMs, LONG_TASK_MS, topFunctions } from '../main-thread.ts';
import { nameCode } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import { lengthOf } from '../recording.ts';

const LAST_MS = 3000;
const BUSY_SHARE = 0.5;
/** Ranks below any delay that is a warning. */
const WEIGHT = 150;

/** Script that never lets the thread rest, in tasks too short to count as long ones. */
export const busyThread: Rule = (recording) => {
  const fromMs = recording.endMs - LAST_MS;
  const tasks = recording.tasks.filter(
    (task) =>
      task.startMs >= fromMs &&
      !recording.explainedTasks?.has(task) &&
      believedMs(recording, task) <= LONG_TASK_MS &&
      task.scriptMs > lengthOf(task) / 2,
  );
  const share = sumOf(tasks, (task) => believedMs(recording, task)) / LAST_MS;
  const location = topFunctions(tasks).at(0)?.location;
  if (share < BUSY_SHARE || !location) return [];
  return [
    {
      rule: 'busy-thread',
      severity: 'warning',
      weight: WEIGHT,
      title: `${nameCode(recording, location)} keeps the main thread busy`,
      evidence: [
        `${plural(tasks.length, 'short task')} took ${percent(share)} of the last ${duration(LAST_MS)} recorded. TBT does not count them.`,
      ],
      location,
      fix: 'Run it less often, only when something has changed, or in a worker.',
      next: readCode(recording, location),
    },
  ];
};
