import { maxBy, sumOf } from '../../base/collections.ts';
import { isOwnCode } from '../../model/owners/code-owner.ts';
import { lastNotPast } from '../../model/source-maps/lines.ts';
import { SHORTEST_WAIT_MS } from '../../model/trace/turn.ts';
import type { CodeLocation } from '../../report/location.ts';
import { lengthOf, type Recording, type Span, type TimedRequest, type Turn } from './recording.ts';

/** Something that a script waited for. `likely` is set where no record says so, and only timing does. */
export type Trigger = Span & { likely?: boolean } & (
    | { kind: 'request'; request: TimedRequest }
    | { kind: 'timer'; timer: NonNullable<Turn['timer']> }
  );

/** A script reacts to a response or a timer within this much idle time, even on a busy machine. */
export const REACTION_MS = 150;
/** `performance.now()` is rounded, and the page's clock is tied to the trace's by one reading of it. */
const CLOCK_SLACK_MS = 1;
/** On a page that never rests, each turn has another just before it, back to the start of the recording. */
const MOST_GUESSES = 100;

export function later<Wait extends Span>(...waits: (Wait | undefined)[]): Wait | undefined {
  return maxBy(
    waits.filter((wait) => wait !== undefined),
    ({ endMs }) => endMs,
  );
}

/** The index of the last span that had begun by `atMs`. They are in order. */
const lastBegun = (spans: Span[], atMs: number): number =>
  lastNotPast(spans, ({ startMs }) => startMs > atMs);

export function turnAt({ turns }: Recording, atMs: number): Turn | undefined {
  const index = lastBegun(turns, atMs);
  return [turns[index], turns[index + 1]].find(
    (turn) => turn && turn.startMs - CLOCK_SLACK_MS <= atMs && atMs <= turn.endMs + CLOCK_SLACK_MS,
  );
}

/** The time in a span for which no long task held the thread. */
export function freeMs({ tasks }: Recording, span: Span): number {
  const overlapMs = ({ startMs, endMs }: Span): number =>
    Math.max(0, Math.min(endMs, span.endMs) - Math.max(startMs, span.startMs));
  const near = tasks.slice(Math.max(0, lastBegun(tasks, span.startMs)), lastBegun(tasks, span.endMs) + 1);
  return lengthOf(span) - sumOf(near, overlapMs);
}

/** A script may act on a response that is still streaming in. */
export function waitFor(request: TimedRequest, untilMs: number): Trigger {
  const endMs = Math.min(request.endMs, untilMs);
  return { kind: 'request', request, startMs: Math.min(request.startMs, endMs), endMs };
}

/** The turns shortly before this one, nearest first. */
function turnsJustBefore(recording: Recording, turn: Turn): Turn[] {
  const found: Turn[] = [];
  let idleMs = 0;
  for (let index = lastBegun(recording.turns, turn.startMs) - 1; index >= 0; index--) {
    const before = recording.turns[index];
    idleMs += freeMs(recording, { startMs: before.endMs, endMs: (found.at(-1) ?? turn).startMs });
    if (idleMs > REACTION_MS) break;
    found.push(before);
  }
  return found;
}

/** A callback that runs over and over may be looking for a flag, which a response set since its last run. */
function polledFor(recording: Recording, turn: Turn): Trigger | undefined {
  const recent = turnsJustBefore(recording, turn);
  const lastTick = recent.findIndex(({ timer, callee }) => timer && callee === turn.callee);
  const response = recent
    .slice(0, Math.max(0, lastTick))
    .filter(({ runsScript, timer }) => runsScript && !timer)
    .map((between) => follow(recording, between, false))
    .find((trigger) => trigger?.kind === 'request' && trigger.endMs > recent[lastTick].startMs);
  return response && { ...response, likely: true };
}

const workerRequests = new WeakMap<TimedRequest[], TimedRequest[]>();

function requestsOfWorkers({ requests }: Recording): TimedRequest[] {
  const own =
    workerRequests.get(requests) ??
    requests.filter(({ startsWorker, context }) => startsWorker || context === 'worker');
  workerRequests.set(requests, own);
  return own;
}

/** What a worker says comes with no record of why, but follows its own start or its own request. */
function workerRequestBefore(recording: Recording, { startMs }: Turn): Trigger | undefined {
  const request = maxBy(
    requestsOfWorkers(recording).filter(({ endMs }) => endMs <= startMs + REACTION_MS),
    ({ endMs }) => endMs,
  );
  const isRecent = request && freeMs(recording, { startMs: request.endMs, endMs: startMs }) <= REACTION_MS;
  return isRecent ? { ...waitFor(request, startMs), likely: true } : undefined;
}

/** Where the trace does not say who posted a task, it is most often the script or the response just before it. */
function likelyPoster(recording: Recording, turn: Turn): Turn | undefined {
  return turnsJustBefore(recording, turn).find(
    ({ runsScript, received }) => runsScript || (!recording.hasFlows && received?.resourceType === 'fetch'),
  );
}

function follow(recording: Recording, first: Turn, mayGuess: boolean): Trigger | undefined {
  let script: Trigger | undefined;
  let likely = false;
  let mayPoll = mayGuess;
  let guesses = 0;
  const found = (trigger?: Trigger): Trigger | undefined => later(script, trigger && { likely, ...trigger });
  for (
    let turn: Turn | undefined = first;
    turn && turn.endMs > (script?.endMs ?? Number.NEGATIVE_INFINITY);
  ) {
    const { startMs, received, timer, input, postedAtMs }: Turn = turn;
    // A script that has arrived may still wait for its turn, so the search goes on for something later.
    if (turn.script && turn.script !== recording.document) script = found(waitFor(turn.script, startMs));
    if (input || (received && received === recording.document)) break;
    if (received) return found(waitFor(received, startMs));
    if (timer) {
      const polled = mayPoll ? polledFor(recording, turn) : undefined;
      if (polled) return found(polled);
      mayPoll = false;
      if (timer.delayMs >= SHORTEST_WAIT_MS || timer.repeats) {
        const endMs = timer.repeats ? startMs : Math.min(startMs, timer.setAtMs + timer.delayMs);
        return found({ kind: 'timer', timer, startMs: timer.setAtMs, endMs });
      }
    }
    const fromMs = timer?.setAtMs ?? postedAtMs;
    if (fromMs !== undefined) {
      const poster = turnAt(recording, fromMs);
      turn = poster && poster.startMs < startMs ? poster : undefined;
    } else if (mayGuess && !turn.script && guesses++ < MOST_GUESSES) {
      const fromWorker = workerRequestBefore(recording, turn);
      if (fromWorker) return found(fromWorker);
      turn = likelyPoster(recording, turn);
      likely = true;
    } else break;
  }
  return script;
}

/**
 * What the script that ran at `atMs` had waited for. It follows the browser's records back, from task to the task
 * that posted it, until it meets a response or a timer. Whatever else ended meanwhile is not looked at.
 */
export function triggerOf(recording: Recording, atMs: number): Trigger | undefined {
  const turn = turnAt(recording, atMs);
  return turn && follow(recording, turn, true);
}

/** The user's line that set a timer, or else the library's. */
export function setterOf({ stack }: NonNullable<Turn['timer']>): CodeLocation | undefined {
  return stack.find(isOwnCode) ?? stack.at(0);
}

/** What set off the script that sent a request. */
export function triggerOfRequest(recording: Recording, { sentAtMs }: TimedRequest): Trigger | undefined {
  return sentAtMs === undefined ? undefined : triggerOf(recording, sentAtMs);
}
