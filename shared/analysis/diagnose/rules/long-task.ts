import { groupBy, maxBy, sumOf } from '../../../base/collections.ts';
import { duration } from '../../../base/units.ts';
import type { Work } from '../../../model/cpu/work.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import type { Cause, Rule } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { costOfWork, countedMs, LONG_TASK_MS, syncRequestIn, tasksOf } from '../main-thread.ts';
import { nameOf } from '../naming.ts';
import { type Interaction, lengthOf, type Recording, type Task } from '../recording.ts';
import { type Culprit, culpritOf, readerOf } from '../script/culprit.ts';
import { explain } from '../script/explain.ts';
import type { Explanation } from '../script/explanation.ts';
import { WARNING } from '../thresholds.ts';

function inputDuring({ interactions }: Recording, tasks: Task[]): Interaction | undefined {
  const overlaps = interactions.filter(({ startMs, endMs }) =>
    tasks.some((task) => task.startMs < endMs && task.endMs > startMs),
  );
  return maxBy(overlaps, lengthOf);
}

/** Tells a handler from other work that the input had to wait behind. */
function headline(
  input: Interaction | undefined,
  { who, where }: Explanation,
): Pick<Cause, 'rule' | 'title' | 'element'> {
  if (!input) return { rule: 'long-task', title: `Long task: ${who} ${where ?? 'blocks the main thread'}` };
  const { type, element, inputDelayMs, processingMs } = input;
  if (inputDelayMs <= processingMs)
    return {
      rule: 'slow-handler',
      title: `Slow ${type} handler: ${who} ${where ?? 'blocks the next paint'}`,
      element,
    };
  const title = `Long task: ${who} was running when the ${type} came (input delay)${where ? `, and ${where}` : ''}`;
  return { rule: 'long-task', title, element };
}

const isPackageAtWork = (culprit: Culprit): boolean =>
  culprit.kind === 'library' && culprit.owner.kind === 'package';

/** The part of some work that is the framework's own start or that only a development build does. */
function excusedMs(work: Work, isDevelopment: boolean, isStarting: boolean): number {
  const evaluationMs = sumOf(work.evaluation, ({ owner, ms }) =>
    isDevelopment || owner.kind === 'framework' ? ms : 0,
  );
  return work.devOnlyMs + evaluationMs + (isDevelopment && isStarting ? work.frameworkMs : 0);
}

/** Every app takes a while to start. That is a fault sooner where one function or one package is behind it. */
function barOf(culprit: Culprit, { libraries: [library], scriptMs }: Work, isLoading: boolean): number {
  const isMounting = library?.owner.kind === 'framework' && library.ms > scriptMs / 2;
  const isPointed =
    culprit.kind === 'function'
      ? !isMounting
      : culprit.kind !== 'spread' && culprit.owner?.kind === 'package';
  if (culprit.kind === 'spread' && !culprit.key) return WARNING.startUpMs;
  return isPointed || !isLoading ? WARNING.scriptMs : WARNING.startUpMs;
}

export const longTask: Rule = (recording, path) => {
  const candidates = tasksOf(recording, 'script');
  if (sumOf(candidates, lengthOf) < LONG_TASK_MS) return [];
  const reader = readerOf(recording);
  const development = isDevBuild(recording);
  const groups = groupBy(candidates, (task) => culpritOf(recording, reader.during([task])).key);
  return [...groups.values()].flatMap((tasks): Cause[] => {
    const work = reader.during(tasks);
    const culprit = culpritOf(recording, work);
    const input = inputDuring(recording, tasks);
    const isLoading =
      recording.document !== undefined && tasks[0].startMs < (recording.interactions[0]?.startMs ?? Infinity);
    const excused = excusedMs(work, development, isLoading && !isPackageAtWork(culprit));
    const discount = {
      share: 1 - excused / (work.scriptMs || 1),
      // A loop of the user's may watch the clock, and take as long with any share of a core.
      byCpu: culprit.kind !== 'function' || work.libraries[0]?.ms > work.scriptMs / 2,
    };
    const cost = costOfWork(recording, path, tasks, barOf(culprit, work, isLoading), discount);
    if (!cost) return [];
    // The finding's time is that of these tasks, so its evidence must be too.
    const waitedFor = new Set(segmentsOf(path, 'task').map(({ task }) => task));
    const felt = tasks.filter(
      (task) => waitedFor.has(task) || countedMs(recording, task, discount) > LONG_TASK_MS,
    );
    const feltWork = reader.during(felt);
    const explanation = explain(recording, { work: feltWork, spans: felt }, culpritOf(recording, feltWork));
    const { who, where: _, evidence, ...rest } = explanation;
    const sync = tasks.map((task) => syncRequestIn(recording, task)).find(Boolean);
    const excuse =
      development && excused >= work.scriptMs / 5
        ? [`${duration(excused)} of it is the development build's.`]
        : [];
    return [
      {
        ...cost,
        ...rest,
        ...headline(input, explanation),
        evidence: [...evidence, ...excuse, ...cost.evidence],
        ...(sync && {
          title: `A synchronous XHR to ${nameOf(recording, sync.url)} blocks the main thread in ${who}`,
          fix: 'Use an asynchronous fetch.',
          subjects: [sync.url],
        }),
      },
    ];
  });
};
