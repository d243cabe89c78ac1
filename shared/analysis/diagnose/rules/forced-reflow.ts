import { groupBy, sumOf } from '../../../base/collections.ts';
import { count, duration } from '../../../base/units.ts';
import type { Rule } from '../cause.ts';
import { costOfWork, tasksOf } from '../main-thread.ts';
import { nameCode } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import type { Task } from '../recording.ts';

const placeOf = (task: Task) => task.reflow?.location ?? task.functions[0]?.location;

export const forcedReflow: Rule = (recording, path) => {
  const byFunction = groupBy(
    tasksOf(recording, 'reflow'),
    (task) => `${placeOf(task)?.url} ${placeOf(task)?.functionName}`,
  );
  return [...byFunction.values()].flatMap((tasks) => {
    const cost = costOfWork(recording, path, tasks, 100);
    if (!cost) return [];
    const location = placeOf(tasks[0]);
    const reflows = sumOf(tasks, (task) => task.reflow?.count ?? 0);
    const reflowMs = sumOf(tasks, (task) => task.reflow?.ms ?? 0);
    return {
      ...cost,
      rule: 'forced-reflow',
      title: `Layout thrashing: ${location ? nameCode(recording, location) : 'a script'} forces reflow again and again`,
      evidence: [
        `${count(reflows)} forced style and layout passes took ${duration(reflowMs)}.`,
        ...cost.evidence,
      ],
      location,
      fix: 'Read all sizes first, then write all styles; do not alternate in a loop.',
      next: readCode(recording, location),
    };
  });
};
