import { count } from '../../../base/units.ts';
import { codeOwnerOf, frameworkOf } from '../../../model/owners/code-owner.ts';
import type { Rule } from '../cause.ts';
import { costOfWork, tasksOf } from '../main-thread.ts';
import { layoutAfter, tasksDuring } from '../render-tasks.ts';

const ANY_FRAMEWORK =
  "Give each row a key that stays the same, such as the item's ID, or update only the rows that changed.";

/** The DOM alone shows this, so it holds for frameworks whose renders are not watched, and for none. */
export const rebuiltList: Rule = (recording, path) => {
  const { rebuiltLists = [] } = recording.page;
  if (rebuiltLists.length === 0) return [];
  const spans = rebuiltLists.map(({ atMs }) => ({ startMs: atMs, endMs: atMs }));
  const caused = new Set([...tasksDuring(recording, spans), ...layoutAfter(recording, spans)]);
  const tasks = tasksOf(recording, 'rendering').filter((task) => caused.has(task));
  const cost = costOfWork(recording, path, tasks);
  if (!cost) return [];
  const [{ parent, tag, rows }] = rebuiltLists;
  const frameworks = recording.profile?.frames.map((frame) => frameworkOf(codeOwnerOf(frame).name));
  return [
    {
      ...cost,
      rule: 'rebuilt-list',
      title: `${count(rows)} <${tag}> rows are thrown away and made again with the same text`,
      element: parent,
      fix: frameworks?.find((each) => each?.keyRows)?.keyRows ?? ANY_FRAMEWORK,
    },
  ];
};
