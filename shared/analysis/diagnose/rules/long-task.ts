import { groupBy, sumOf } from '../../../base/collections.ts';
import { duration } from '../../../base/units.ts';
import type { Cause, Rule } from '../cause.ts';
import { costOfWork, syncRequestIn, tasksOf, topFunctions, type WorkCost } from '../main-thread.ts';
import { nameCode, nameOf, nameSome, scriptUrlOf } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import { lengthOf, maxBy, type Recording, type Task } from '../recording.ts';

/** Script time with no function behind it is mostly the engine starting up. */
const UNNAMED_WARNING_MS = 500;

function culpritOf({ functions: [top] }: Task): string {
  return top ? `${top.location.url}:${top.location.line}:${top.location.column}` : '';
}

/** Tells a handler from other work that the input had to wait behind. */
function headline(
  { interactions }: Recording,
  tasks: Task[],
  code: string,
): Pick<Cause, 'rule' | 'title' | 'element'> {
  const overlaps = interactions.filter(({ startMs, endMs }) =>
    tasks.some((task) => task.startMs < endMs && task.endMs > startMs),
  );
  const input = maxBy(overlaps, lengthOf);
  if (!input) return { rule: 'long-task', title: `Long task: ${code} blocks the main thread` };
  const { type, element, inputDelayMs, processingMs } = input;
  return inputDelayMs > processingMs
    ? {
        rule: 'long-task',
        title: `Long task: ${code} was running when the ${type} came (input delay)`,
        element,
      }
    : { rule: 'slow-handler', title: `Slow ${type} handler: ${code} blocks the next paint`, element };
}

function describe(recording: Recording, tasks: Task[], cost: WorkCost): Cause {
  const functions = topFunctions(tasks);
  const location = functions.at(0)?.location;
  const totalMs = sumOf(tasks, lengthOf);
  const compileMs = sumOf(tasks, (task) => task.compileMs);
  const sync = tasks.map((task) => syncRequestIn(recording, task)).find(Boolean);
  const shares = functions
    .filter(({ ms }) => ms >= totalMs / 10)
    .map(
      ({ location: at, ms }) =>
        `${at === location ? (at.functionName ?? 'top level') : nameCode(recording, at)} ${duration(ms)}`,
    );
  const code = location ? nameCode(recording, location) : 'JavaScript';
  const isLoading = compileMs > totalMs / 3 || (location?.functionName === undefined && !location?.generated);
  return {
    ...cost,
    ...headline(recording, tasks, code),
    ...(sync && {
      title: `A synchronous XHR to ${nameOf(recording, sync.url)} blocks the main thread in ${code}`,
    }),
    evidence: [
      ...(shares.length > 0 ? [`Time in: ${nameSome(shares)}.`] : []),
      ...(compileMs > totalMs / 5 ? [`${duration(compileMs)} of it is compiling.`] : []),
      ...cost.evidence,
    ],
    location,
    fix: sync
      ? 'Use an asynchronous fetch.'
      : 'Do less here, yield between pieces of the work (scheduler.yield), or move it to a worker.',
    next: readCode(recording, location),
    // The cost of merely loading a script is one cause with its size.
    subjects: [...(location && isLoading ? [scriptUrlOf(location)] : []), ...(sync ? [sync.url] : [])],
  };
}

export const longTask: Rule = (recording, path) =>
  [...groupBy(tasksOf(recording, 'script'), culpritOf).values()].flatMap((tasks) => {
    const cost = costOfWork(recording, path, tasks, culpritOf(tasks[0]) ? undefined : UNNAMED_WARNING_MS);
    return cost ? describe(recording, tasks, cost) : [];
  });
