import type { Counter } from '../../../shared/model/leak/counters.ts';
import type { CodeLocation } from '../../../shared/report/location.ts';
import type { PendingTimer } from './in-page/timer-watch.ts';

/** Reads `at start (http://host/app.js:3:7)` or `at http://host/app.js:3:7`. */
export function parseStackFrame(frame: string): CodeLocation | undefined {
  const match = /^\s*at (?:(.*?) \()?(\S+):(\d+):(\d+)\)?$/.exec(frame);
  if (!match) return undefined;
  return {
    functionName: match[1]?.replace(/^.*\.| \[as .*/g, ''),
    url: match[2],
    line: Number(match[3]),
    column: Number(match[4]),
  };
}

/** Pending timers by the statement that set them. */
export function countTimers(timers: PendingTimer[]): Counter[] {
  const counters = new Map<string, Counter>();
  for (const { repeats, delayMs, frame } of timers) {
    const label = repeats ? 'setInterval' : 'setTimeout';
    const key = label + frame;
    const value = (counters.get(key)?.value ?? 0) + 1;
    const location = parseStackFrame(frame);
    counters.set(key, { kind: repeats ? 'interval' : 'timeout', key, label, value, delayMs, location });
  }
  return [...counters.values()];
}

/** When the last of the timeouts that pile up will have fired. A lone one is a debounce or a poll, and is not waited for. */
export function backlogMs(timers: PendingTimer[], withinMs: number): number {
  const due = timers.filter(({ repeats, dueInMs }) => !repeats && dueInMs <= withinMs);
  const piled = new Set(countTimers(due).flatMap(({ key, value }) => (value > 1 ? [key] : [])));
  const waits = due.filter(({ frame }) => piled.has(`setTimeout${frame}`)).map(({ dueInMs }) => dueInMs);
  return waits.reduce((longest, ms) => Math.max(longest, ms), 0);
}
