import { sumOf } from '../../../base/collections.ts';
import { duration, percent, plural } from '../../../base/units.ts';
import { type Cause, type Rule, severityOf } from '../cause.ts';
import { cappedMs, LONG_TASK_MS } from '../main-thread.ts';
import { lengthOf, type Recording, type Span } from '../recording.ts';
import { culpritOf, readerOf } from '../script/culprit.ts';
import { explain } from '../script/explain.ts';
import { WARNING } from '../thresholds.ts';

const LAST_MS = 3000;
/** Ranks below any delay that is a warning. */
const WEIGHT = 150;

/** Script that never lets the thread rest. */
function restless(recording: Recording): Cause | undefined {
  const fromMs = recording.endMs - LAST_MS;
  const tasks = recording.tasks.filter(
    (task) =>
      task.startMs >= fromMs &&
      !recording.explainedTasks?.has(task) &&
      cappedMs(recording, task) <= LONG_TASK_MS &&
      task.scriptMs > lengthOf(task) / 2,
  );
  const share = sumOf(tasks, (task) => cappedMs(recording, task)) / LAST_MS;
  if (share < WARNING.busyShare) return undefined;
  const work = readerOf(recording).during(tasks);
  const {
    who,
    where: _,
    evidence,
    ...rest
  } = explain(recording, { work, spans: tasks }, culpritOf(recording, work));
  return {
    ...rest,
    rule: 'busy-thread',
    severity: 'warning',
    weight: WEIGHT,
    title: `${who} keeps the main thread busy`,
    evidence: [
      `${plural(tasks.length, 'short task')} took ${percent(share)} of the last ${duration(LAST_MS)} recorded. TBT does not count them.`,
      ...evidence,
    ],
    fix: 'Run it less often, only when something has changed, or in a worker.',
  };
}

/** The time outside the tasks that other rules have explained. */
function unexplained({ tasks, explainedTasks, endMs }: Recording): Span[] {
  const explained = tasks.filter((task) => explainedTasks?.has(task) && task.scriptMs > lengthOf(task) / 2);
  return [...explained, { startMs: endMs }].map(({ startMs }, index) => ({
    startMs: explained[index - 1]?.endMs ?? 0,
    endMs: startMs,
  }));
}

/**
 * A framework renders and hydrates in slices of a few milliseconds, so that a costly component makes no long task.
 * Work that the user's own code has sliced is left alone: that is the remedy for a long task.
 */
function sliced(recording: Recording): Cause | undefined {
  const spans = unexplained(recording);
  const work = readerOf(recording).rendering(spans);
  const ownMs = sumOf(work.functions, ({ ms }) => ms);
  const cpuMs = sumOf(recording.tasks, (task) => task.cpuMs ?? lengthOf(task));
  const ownCpuMs = ownMs * (cpuMs / sumOf(recording.tasks, lengthOf) || 1);
  if (ownCpuMs < WARNING.slicedMs) return undefined;
  const { who, where, evidence, ...rest } = explain(
    recording,
    { work, spans: [] },
    culpritOf(recording, work),
  );
  return {
    ...rest,
    rule: 'busy-thread',
    severity: severityOf(ownCpuMs, WARNING.slicedMs),
    weight: ownMs,
    costMs: Math.round(ownMs),
    title: `Slow rendering in slices: ${who} ${where ?? 'keeps the main thread busy'}`,
    evidence: ['The framework runs it in short tasks, which TBT does not count.', ...evidence],
  };
}

/** Script that fills the thread in tasks too short to count as long ones. */
export const busyThread: Rule = (recording) => {
  // Where renders were tracked, they say more than samples can.
  const cause = restless(recording) ?? (recording.renders ? undefined : sliced(recording));
  return cause ? [cause] : [];
};
