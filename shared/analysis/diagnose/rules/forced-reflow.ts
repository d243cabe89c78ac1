import { groupBy, sumOf } from '../../../base/collections.ts';
import { count, duration } from '../../../base/units.ts';
import type { Rule } from '../cause.ts';
import { initiatorOf, writerIn } from '../frames/initiators.ts';
import { costOfFrames, framesOf, shiftsIn } from '../frames/late-frames.ts';
import { tasksOf } from '../main-thread.ts';
import { nameCode } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import type { Task } from '../recording.ts';
import { WARNING } from '../thresholds.ts';

const placeOf = (task: Task) => task.reflow?.location ?? task.functions[0]?.location;

export const forcedReflow: Rule = (recording, path) => {
  const byFunction = groupBy(
    tasksOf(recording, 'reflow'),
    (task) => `${placeOf(task)?.url} ${placeOf(task)?.functionName}`,
  );
  return [...byFunction.values()].flatMap((tasks) => {
    const frames = framesOf(recording, tasks);
    const cost = costOfFrames(recording, path, { tasks, frames }, WARNING.needlessRenderingMs);
    if (!cost) return [];
    const location = placeOf(tasks[0]);
    const reflows = sumOf(tasks, (task) => task.reflow?.count ?? 0);
    const reflowMs = sumOf(tasks, (task) => task.reflow?.ms ?? 0);
    const writer = initiatorOf(recording, writerIn(frames));
    const { shifts, evidence = [] } = shiftsIn(recording, recording.document ? [] : frames, cost);
    return {
      ...cost,
      shifts,
      rule: 'forced-reflow',
      title: `Layout thrashing: ${location ? nameCode(recording, location) : 'a script'} forces reflow again and again`,
      evidence: [
        `${count(reflows)} forced style and layout passes took ${duration(reflowMs)}${writer ? `, each after a write by ${writer.text}` : ''}.`,
        ...cost.evidence,
        ...evidence,
      ],
      location,
      fix: 'Read all sizes first, then write all styles; do not alternate in a loop.',
      next: readCode(recording, location),
    };
  });
};
