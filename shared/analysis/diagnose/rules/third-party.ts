import { groupBy } from '../../../base/collections.ts';
import { duration } from '../../../base/units.ts';
import { thirdPartyOf } from '../../../model/owners/third-party.ts';
import type { Rule } from '../cause.ts';
import { costOfWork, tasksOf, topFunctions } from '../main-thread.ts';
import { nameCode, nameOf, scriptUrlOf } from '../naming.ts';
import { patternsFor, tryChange } from '../next-calls.ts';

export const thirdParty: Rule = (recording, path) => {
  const byParty = groupBy(
    tasksOf(recording, 'third party'),
    (task) => thirdPartyOf(recording, scriptUrlOf(task.functions[0].location)) ?? '',
  );
  return [...byParty].flatMap(([party, tasks]) => {
    const cost = costOfWork(recording, path, tasks);
    if (!cost) return [];
    const [top] = topFunctions(tasks);
    const url = scriptUrlOf(top.location);
    return {
      ...cost,
      rule: 'third-party',
      title: `Third-party script ${nameOf(recording, url)}${url.includes(party) ? '' : ` (${party})`} blocks the main thread`,
      evidence: [`${duration(top.ms)} in ${nameCode(recording, top.location)}.`, ...cost.evidence],
      fix: 'Remove it, or load it only when the page is idle or the user needs it.',
      next: tryChange(recording, 'Measure the page without it', { block: patternsFor(recording, [url]) }),
      subjects: [url],
    };
  });
};
