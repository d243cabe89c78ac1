import { sumOf } from '../../base/collections.ts';
import { duration, plural } from '../../base/units.ts';
import { ownerOf } from '../../model/owners/owner.ts';
import { type Cause, severityOf } from './cause.ts';
import { type Segment, segmentsOf } from './critical-path.ts';
import { lengthOf, type Recording, type Task, type TimedRequest } from './recording.ts';
import { WARNING } from './thresholds.ts';

export const LONG_TASK_MS = 50;
const NOTICEABLE_MS = 50;
/** A busy machine inflates wall time, so a task counts for at most this many times its CPU time. */
export const MAX_WALL_TO_CPU_RATIO = 2;
/** Work of a fixed amount takes hardly longer than its time on a core, once the machine is idle. */
const IDLE_WALL_TO_CPU_RATIO = 1.2;
/** One or two forced layouts that take long are a large page, not thrashing. */
const THRASHING_REFLOWS = 4;

export type WorkKind = 'reflow' | 'rendering' | 'third party' | 'script' | 'browser';

/** Each task is of one kind, so that one rule reports it. */
export function kindOf(recording: Recording, task: Task): WorkKind {
  const { reflow, renderMs, scriptMs, compileMs, functions } = task;
  if (reflow && reflow.count >= THRASHING_REFLOWS && reflow.ms > lengthOf(task) / 3) return 'reflow';
  if (renderMs > Math.max(scriptMs + compileMs, lengthOf(task) / 3)) return 'rendering';
  // Setting up a document or a frame takes a while, and is nothing that the page's author can change.
  if (sumOf(functions, ({ ms }) => ms) + compileMs < lengthOf(task) / 4 && scriptMs < lengthOf(task) * 0.8)
    return 'browser';
  return functions[0] && ownerOf(recording, functions[0].location).kind === 'third-party'
    ? 'third party'
    : 'script';
}

export function tasksOf(recording: Recording, kind: WorkKind): Task[] {
  return recording.tasks.filter(
    (task) => !recording.explainedTasks?.has(task) && kindOf(recording, task) === kind,
  );
}

/** A synchronous XHR holds the thread without using a core. */
export function syncRequestIn({ requests }: Recording, task: Task): TimedRequest | undefined {
  const offCoreMs = lengthOf(task) - (task.cpuMs ?? lengthOf(task));
  if (offCoreMs <= lengthOf(task) * 0.7) return undefined;
  return requests.find(
    (request) =>
      request.resourceType === 'xhr' &&
      request.startMs >= task.startMs - 10 &&
      request.endMs <= task.endMs + 10 &&
      lengthOf(request) > lengthOf(task) * 0.7 &&
      task.endMs - request.endMs < lengthOf(task) * 0.2,
  );
}

export function cappedMs(recording: Recording, task: Task, maxRatio = MAX_WALL_TO_CPU_RATIO): number {
  if (task.cpuMs === undefined || syncRequestIn(recording, task)) return lengthOf(task);
  return Math.min(lengthOf(task), task.cpuMs * maxRatio);
}

/** Only `share` of a task's time counts, and with `byCpu` hardly more than its time on a core. */
interface Discount {
  share?: number;
  byCpu?: boolean;
}

export function countedMs(recording: Recording, task: Task, { share = 1, byCpu = false }: Discount): number {
  return share * cappedMs(recording, task, byCpu ? IDLE_WALL_TO_CPU_RATIO : MAX_WALL_TO_CPU_RATIO);
}

export interface WorkCost extends Pick<Cause, 'costMs' | 'weight' | 'severity' | 'claims' | 'tasks'> {
  /** Says how the time was spent and who waited for it. */
  evidence: string[];
}

/**
 * What some tasks cost: the part that the user waited for, or else the part that would have blocked input.
 */
export function costOfWork(
  recording: Recording,
  path: Segment[],
  tasks: Task[],
  warningMs: number = WARNING.scriptMs,
  discount: Discount = {},
): WorkCost | undefined {
  const own = new Set(tasks);
  const claims = segmentsOf(path, 'task').filter(({ task }) => own.has(task));
  const waitedMs = (task: Task): number =>
    sumOf(claims, (segment) => (segment.task === task ? lengthOf(segment) : 0));
  const harmMs = (task: Task): number => {
    const counted = countedMs(recording, task, discount);
    return Math.max(0, (waitedMs(task) * counted) / lengthOf(task), counted - LONG_TASK_MS);
  };
  const harmful = tasks.filter((task) => harmMs(task) > 0);
  const harm = sumOf(harmful, harmMs);
  if (harm < Math.max(NOTICEABLE_MS, warningMs / 2)) return undefined;

  const totalMs = sumOf(harmful, lengthOf);
  const cpuMs = sumOf(harmful, (task) => task.cpuMs ?? lengthOf(task));
  // Input before a load went to the page before.
  const input = recording.interactions.find(({ startMs }) => !recording.document || startMs >= 0);
  const isAfterInput = ({ startMs }: Segment): boolean => startMs >= (input?.startMs ?? Infinity);
  const delays = Object.entries({
    'the largest paint': sumOf(
      claims.filter((segment) => !isAfterInput(segment)),
      lengthOf,
    ),
    [recording.interactions.length > 1 ? 'the responses to input, in all,' : 'the response to input']: sumOf(
      claims.filter(isAfterInput),
      lengthOf,
    ),
  }).flatMap(([what, ms]) => (ms >= NOTICEABLE_MS ? [`delayed ${what} by ${duration(ms)}`] : []));
  const longest = harmful.length > 1 ? ` (longest ${duration(Math.max(...harmful.map(lengthOf)))})` : '';
  const onCore = cpuMs < totalMs * 0.7 ? `, ${duration(cpuMs)} of it on a core` : '';
  return {
    costMs: Math.round(totalMs),
    weight:
      sumOf(harmful, (task) => Math.max(waitedMs(task), lengthOf(task) - LONG_TASK_MS) + harmMs(task)) / 2,
    severity: severityOf(harm, warningMs),
    claims,
    tasks,
    evidence: [
      `${plural(harmful.length, 'main-thread task')}${longest}${onCore}; ${delays.join(' and ') || 'input has to wait meanwhile'}.`,
    ],
  };
}

/** The functions that took the most time in some tasks. */
export function topFunctions(tasks: Pick<Task, 'functions'>[]): Task['functions'] {
  const totals = new Map<string, Task['functions'][number]>();
  for (const { location, ms } of tasks.flatMap((task) => task.functions)) {
    const key = `${location.url}:${location.line}:${location.column}`;
    totals.set(key, { location, ms: ms + (totals.get(key)?.ms ?? 0) });
  }
  return [...totals.values()].sort((a, b) => b.ms - a.ms);
}
