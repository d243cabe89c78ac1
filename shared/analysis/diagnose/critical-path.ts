import { sumOf } from '../../base/collections.ts';
import type { PageTimer } from '../../model/diagnose/observations.ts';
import { blocksRendering } from '../../model/network/request.ts';
import {
  isFetch,
  lengthOf,
  maxBy,
  type Recording,
  requestFor,
  type Span,
  type Task,
  type TimedRequest,
} from './recording.ts';

/** A stretch of time, and the one thing that the page was waiting for during it. */
export type Segment = Span &
  (
    | { kind: 'request'; request: TimedRequest }
    | { kind: 'task'; task: Task }
    | { kind: 'timer'; timer: PageTimer }
    /** `document` lasts until the first byte; `html` is waiting for the rest of it. */
    | { kind: 'document' | 'html' | 'idle' }
  );

export type SegmentOf<Kind> = Extract<Segment, { kind: Kind }>;

/** The page's clock and the network's agree to about this. */
const CLOCK_SLACK_MS = 10;
/** A script reacts to a response or a timer within this much idle time, even on a busy machine. */
export const REACTION_MS = 150;
const MOST_STEPS = 200;

export function firstByteMs(document: TimedRequest): number {
  const { download = 0, ...before } = document.phases ?? {};
  if (document.durationMs !== undefined) return document.endMs - download;
  const startMs = document.startMs + document.startedAt - (document.hops[0] ?? document).startedAt;
  return startMs + sumOf(Object.values(before), (ms) => ms);
}

/** Divides a stretch among the tasks that ran in it. Where none did, the page waited for HTML or for nothing known. */
export function mainThreadDuring(recording: Recording, { startMs, endMs }: Span): Segment[] {
  const htmlEndMs = recording.document?.endMs ?? 0;
  const segments: Segment[] = [];
  let atMs = startMs;
  const waitUntil = (untilMs: number): void => {
    const htmlUntilMs = Math.min(untilMs, Math.max(atMs, htmlEndMs));
    segments.push(
      { kind: 'html', startMs: atMs, endMs: htmlUntilMs },
      { kind: 'idle', startMs: htmlUntilMs, endMs: untilMs },
    );
  };
  for (const task of recording.tasks) {
    if (task.endMs <= atMs || task.startMs >= endMs) continue;
    const overlap = { startMs: Math.max(task.startMs, atMs), endMs: Math.min(task.endMs, endMs) };
    waitUntil(overlap.startMs);
    segments.push({ kind: 'task', task, ...overlap });
    atMs = overlap.endMs;
  }
  waitUntil(endMs);
  return segments.filter((segment) => lengthOf(segment) > 0);
}

export function idleMs(recording: Recording, span: Span): number {
  return sumOf(mainThreadDuring(recording, span), (segment) =>
    segment.kind === 'idle' ? lengthOf(segment) : 0,
  );
}

function lastFinished(requests: TimedRequest[], atMs: number): Segment | undefined {
  const done = requests.filter(({ startMs, endMs }) => startMs < atMs && endMs <= atMs + CLOCK_SLACK_MS);
  const request = maxBy(done, ({ endMs }) => endMs);
  return (
    request && { kind: 'request', request, startMs: request.startMs, endMs: Math.min(request.endMs, atMs) }
  );
}

/** What set off the script that ran at `atMs`: the last script, response or timer to arrive before its task. */
export function triggerOf(recording: Recording, atMs: number): Segment | undefined {
  const task = recording.tasks.find(({ startMs, endMs }) => startMs <= atMs && atMs <= endMs);
  const ranAtMs = task?.startMs ?? atMs;
  const timer = maxBy(
    recording.page.timers.filter(
      ({ dueAtMs, setAtMs }) => dueAtMs <= ranAtMs + CLOCK_SLACK_MS && setAtMs < ranAtMs,
    ),
    ({ dueAtMs }) => dueAtMs,
  );
  const candidates = [
    lastFinished(
      recording.requests.filter((request) => isFetch(request) || request.resourceType === 'script'),
      ranAtMs,
    ),
    timer &&
      ({ kind: 'timer', timer, startMs: timer.setAtMs, endMs: Math.min(timer.dueAtMs, ranAtMs) } as const),
  ].filter((candidate) => candidate !== undefined);
  const last = maxBy(candidates, ({ endMs }) => endMs);
  return last && idleMs(recording, { startMs: last.endMs, endMs: ranAtMs }) <= REACTION_MS ? last : undefined;
}

function later(...segments: (Segment | undefined)[]): Segment | undefined {
  return maxBy(
    segments.filter((segment) => segment !== undefined),
    ({ endMs }) => endMs,
  );
}

/** What had to happen before a request could start or a timer be set. */
function predecessorOf(recording: Recording, segment: Segment): Segment | undefined {
  const { startMs } = segment;
  const request = segment.kind === 'request' ? segment.request : undefined;
  const blocker = lastFinished(
    recording.requests.filter((other) => other !== request && blocksRendering(other)),
    startMs,
  );
  if (!request) return later(blocker, triggerOf(recording, startMs));
  const maker = requestFor(recording, request.initiator?.stack[0]?.url);
  const parent = maker && maker !== request ? lastFinished([maker], startMs) : undefined;
  // An import is asked for as soon as its parent arrives. Anything else in a stylesheet waits for the first layout.
  if (parent && request.resourceType === 'stylesheet' && maker?.resourceType === 'stylesheet') return parent;
  const scripted = request.initiator?.type === 'script' || isFetch(request);
  const isScriptedPaint =
    recording.page.largestPaint?.madeByScript && request === requestFor(recording, recording.paint?.url);
  return later(parent, blocker, scripted || isScriptedPaint ? triggerOf(recording, startMs) : undefined);
}

/** The last thing that the largest paint needed. */
function lastNeedOf(recording: Recording, paintMs: number): Segment | undefined {
  const { requests, paint, page } = recording;
  const image = requestFor(recording, paint?.url);
  const needs = requests.filter(
    (request) =>
      request === image || blocksRendering(request) || (!paint?.url && request.resourceType === 'font'),
  );
  const needed = lastFinished(needs, paintMs);
  const changedAtMs = page.largestPaint?.changedAtMs;
  if (changedAtMs !== undefined) return later(needed, triggerOf(recording, changedAtMs));
  // A change inside a shadow tree, or before the parser finished, is not seen, but the wait for it is.
  const unexplainedMs = idleMs(recording, { startMs: needed?.endMs ?? 0, endMs: paintMs });
  return unexplainedMs > 2 * REACTION_MS ? later(needed, triggerOf(recording, paintMs)) : needed;
}

/**
 * Walks back from the largest paint to the navigation, asking at each point what the page had been waiting for.
 * The segments are in order, do not overlap, and add up to the paint's time, so no millisecond is blamed twice.
 */
export function pathToPaint(recording: Recording, paintMs: number): Segment[] {
  const documentMs = Math.min(paintMs, recording.document ? firstByteMs(recording.document) : 0);
  const path: Segment[] = [];
  let atMs = paintMs;
  let step = lastNeedOf(recording, paintMs);
  for (let steps = 0; step && step.endMs > documentMs && steps < MOST_STEPS; steps++) {
    const endMs = Math.min(step.endMs, atMs);
    const startMs = Math.min(Math.max(step.startMs, documentMs), endMs);
    path.unshift(
      { ...step, startMs, endMs },
      ...mainThreadDuring(recording, { startMs: endMs, endMs: atMs }),
    );
    atMs = startMs;
    step = predecessorOf(recording, step);
  }
  return [
    { kind: 'document', startMs: 0, endMs: documentMs },
    ...mainThreadDuring(recording, { startMs: documentMs, endMs: atMs }),
    ...path,
  ];
}

export function segmentsOf<Kind extends 'request' | 'task' | 'timer'>(
  path: Segment[],
  kind: Kind,
): SegmentOf<Kind>[] {
  return path.filter((segment): segment is SegmentOf<Kind> => segment.kind === kind);
}
