import { maxBy, sumOf } from '../../base/collections.ts';
import { blocksRendering } from '../../model/network/request.ts';
import {
  askedUrl,
  lengthOf,
  type Recording,
  requestFor,
  type Span,
  type Task,
  type TimedRequest,
} from './recording.ts';
import {
  freeMs,
  later,
  REACTION_MS,
  type Trigger,
  triggerOf,
  triggerOfRequest,
  turnAt,
  waitFor,
} from './triggers.ts';

/** A stretch of time, and the one thing that the page was waiting for during it. */
export type Segment =
  | Trigger
  | (Span & { kind: 'task'; task: Task })
  /** `document` lasts until the first byte; `html` is waiting for the rest of it. */
  | (Span & { kind: 'document' | 'html' | 'idle' });

export type SegmentOf<Kind> = Extract<Segment, { kind: Kind }>;

/** The page's clock and the network's agree to about this. */
const CLOCK_SLACK_MS = 10;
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

function idleMs(recording: Recording, span: Span): number {
  return sumOf(mainThreadDuring(recording, span), (segment) =>
    segment.kind === 'idle' ? lengthOf(segment) : 0,
  );
}

function lastFinished(requests: TimedRequest[], atMs: number): Trigger | undefined {
  const done = requests.filter(({ startMs, endMs }) => startMs < atMs && endMs <= atMs + CLOCK_SLACK_MS);
  const request = maxBy(done, ({ endMs }) => endMs);
  return request && waitFor(request, atMs);
}

/** A script in the body holds back only what comes after it. */
export function holdsPaint({ page }: Recording, request: TimedRequest): boolean {
  if (!blocksRendering(request)) return false;
  return page.scripts?.find(({ url }) => url === askedUrl(request))?.precedesPaint ?? true;
}

/** A trace does not name the initiator of an image that a script makes, but shows the script's turn sending it. */
export function isSentByScript(recording: Recording, { initiator, sentAtMs }: TimedRequest): boolean {
  if (initiator?.type === 'parser' || sentAtMs === undefined) return false;
  return Boolean(turnAt(recording, sentAtMs)?.runsScript);
}

/** What had to happen before a request could start or a timer be set. */
function predecessorOf(recording: Recording, step: Trigger): Trigger | undefined {
  if (step.kind === 'timer') return triggerOf(recording, step.timer.setAtMs);
  const { request, startMs } = step;
  const [caller] = request.initiator?.stack ?? [];
  const maker = requestFor(recording, caller?.generated?.url ?? caller?.url);
  const parent = maker && maker !== request ? lastFinished([maker], startMs) : undefined;
  // An import is asked for as soon as its parent arrives.
  if (parent && request.resourceType === 'stylesheet' && maker?.resourceType === 'stylesheet') return parent;
  const sender = request.sentAtMs === undefined ? undefined : turnAt(recording, request.sentAtMs);
  const isFoundByLayout = request.resourceType === 'font' || request.resourceType === 'image';
  if (!isFoundByLayout || isSentByScript(recording, request))
    return later(
      parent,
      sender?.runsScript || request.resourceType === 'script'
        ? triggerOfRequest(recording, request)
        : undefined,
    );
  // A font, a background or a lazy image is asked for by a layout, which waits for all that blocks rendering.
  const blocker = lastFinished(
    recording.requests.filter((other) => holdsPaint(recording, other)),
    startMs,
  );
  const { madeByScript, changedAtMs = startMs } = recording.page.largestPaint ?? {};
  const isOfScriptedPaint =
    madeByScript &&
    (request.resourceType === 'font' || request === requestFor(recording, recording.paint?.url));
  const madeAtMs = changedAtMs <= startMs + CLOCK_SLACK_MS ? changedAtMs : (request.sentAtMs ?? startMs);
  return later(parent, blocker, isOfScriptedPaint ? triggerOf(recording, madeAtMs) : undefined);
}

/** Of the scripts that changed the page just before a paint, the one that ran longest most likely made it. */
function likelyTriggerOfPaint(recording: Recording, paintMs: number): Trigger | undefined {
  const maker = maxBy(
    recording.turns.filter(
      ({ runsScript, changesPage, startMs, endMs }) =>
        runsScript &&
        changesPage &&
        startMs < paintMs &&
        freeMs(recording, { startMs: endMs, endMs: paintMs }) <= REACTION_MS,
    ),
    lengthOf,
  );
  const trigger = maker && triggerOf(recording, (maker.startMs + maker.endMs) / 2);
  return trigger && { ...trigger, likely: true };
}

/** The last thing that the largest paint needed. */
function lastNeedOf(recording: Recording, paintMs: number): Trigger | undefined {
  const { requests, paint, page } = recording;
  const image = requestFor(recording, paint?.url);
  const needs = requests.filter(
    (request) =>
      request === image || holdsPaint(recording, request) || (!paint?.url && request.resourceType === 'font'),
  );
  const needed = lastFinished(needs, paintMs);
  const changedAtMs = page.largestPaint?.changedAtMs;
  if (changedAtMs !== undefined) return later(needed, triggerOf(recording, changedAtMs));
  // A trace alone does not say who made the element. Nor is a change seen in a shadow tree, or while the parser runs.
  const unexplainedMs = idleMs(recording, { startMs: needed?.endMs ?? 0, endMs: paintMs });
  return unexplainedMs > REACTION_MS ? later(needed, likelyTriggerOfPaint(recording, paintMs)) : needed;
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
    const before: Trigger | undefined = predecessorOf(recording, step);
    // A chain is as sure as its weakest link.
    step = before && { ...before, likely: before.likely || step.likely };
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
