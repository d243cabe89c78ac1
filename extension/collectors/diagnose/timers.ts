import { z } from 'zod/mini';
import { PEN_SCRIPT_URL } from '../../../shared/base/identity.ts';
import type { Tab } from '../../worker/tab.ts';
import { type WatchedTimer, watchTimers } from './timer-watcher.ts';

/** A timer that has only just fired may have started something that is not visible yet. */
const REACTION_MS = 200;
const KEY = 'pen.timers';
const WATCH = `window[Symbol.for('${KEY}')]`;
const SOURCE_URL = `\n//# sourceURL=${PEN_SCRIPT_URL}`;

export const START_TIMER_WATCH = `(${watchTimers})('${KEY}');${SOURCE_URL}`;
export const STOP_TIMER_WATCH = `${WATCH}?.stop()${SOURCE_URL}`;

const timersSchema = z.array(z.object({ setAtMs: z.number(), dueAtMs: z.number(), caller: z.string() }));
/** It comes from the page's own world, where the page could have put anything. */
const readingSchema = z.object({
  nowMs: z.number(),
  timers: timersSchema,
});

async function read(tab: Tab): Promise<z.infer<typeof readingSchema>> {
  const { result } = await tab.send('Runtime.evaluate', {
    expression: `({ nowMs: performance.now(), timers: ${WATCH}?.timers() })${SOURCE_URL}`,
    returnByValue: true,
    silent: true,
  });
  return readingSchema.safeParse(result.value).data ?? { nowMs: 0, timers: [] };
}

/** A timer that was set again from the same place after it fired twice is a clock or a poll: it never ends. */
export async function timersLeftMs(tab: Tab, withinMs: number): Promise<number> {
  const { nowMs, timers } = await read(tab);
  const repeats = (timer: WatchedTimer): boolean =>
    timers.filter(({ caller, dueAtMs }) => caller === timer.caller && dueAtMs <= timer.setAtMs).length >= 2;
  const awaited = timers.filter(
    (timer) => timer.dueAtMs > nowMs - REACTION_MS && timer.dueAtMs <= nowMs + withinMs && !repeats(timer),
  );
  return Math.max(0, ...awaited.map((timer) => Math.max(1, timer.dueAtMs - nowMs)));
}
