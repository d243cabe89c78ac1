import { duration, plural } from '../../base/units.ts';
import type { CaptureMeta } from '../captures/capture.ts';
import { frameOf } from './events.ts';
import type { Gathered } from './gather.ts';
import { type TracedPage, toMs } from './traced-page.ts';

/** A timer due later than this is a poll or a time-out, rather than a step of the load. */
const NEAR_TIMER_US = 5_000_000;

export const SELECTORS_TIMED =
  'Selectors were timed, which makes style work many times slower, and with it every metric.';

export function recordingWarnings(meta: CaptureMeta, cutShort: boolean): string[] {
  const warnings: [boolean, string][] = [
    [
      meta.busy === true,
      'The page was in the middle of a very long task when recording began. That task may be missing, or counted under a caller: record from before it starts, with reload or steps.',
    ],
    [cutShort, 'The file stops in the middle. What it holds was analysed; anything later is missing.'],
    [
      meta.bufferFull === true,
      'The trace buffer filled, so the end of the recording is missing. Record for a shorter time, or with fewer categories.',
    ],
    [
      meta.hidden === true,
      'The tab was hidden: it paints nothing and its timers are throttled. Bring it to the front and record again.',
    ],
    [
      meta.loaded === false,
      'The page had not fired its load event when the recording stopped, so LCP and CLS may not be final.',
    ],
  ];
  return warnings.filter(([applies]) => applies).map(([, text]) => text);
}

/** Less than this changes no figure. */
const NOTICEABLE_MUTED_MS = 20;

export function mutedNotes({ mutedMs }: CaptureMeta): string[] {
  if (!(Number(mutedMs) >= NOTICEABLE_MUTED_MS)) return [];
  return [
    `React's development build logs each render for profilers, which a trace makes far slower, so PEN muted that. Without PEN it adds about ${duration(Number(mutedMs))} to the times here; a production build has none of it.`,
  ];
}

export function loadNotes(trace: Gathered, page: TracedPage, meta: CaptureMeta): string[] {
  if (!meta.load) return [];
  const stopped = `Recording stopped at ${duration(toMs(page, page.endUs))}`;
  const longer = 'Pass a longer duration to see what follows.';
  if (meta.settled === false) return [`${stopped} with the page still busy. ${longer}`];
  const dueUs = trace.pendingTimers
    .filter(
      (timer) =>
        timer.args.data?.singleShot && timer.ts >= page.ownFromUs && frameOf(timer) === page.frames[0]?.frame,
    )
    .map(({ ts, args }) => ts + (args.data?.timeout ?? 0) * 1000)
    .filter((us) => us > page.endUs && us < page.endUs + NEAR_TIMER_US)
    .sort((a, b) => a - b);
  if (dueUs.length === 0) return [];
  const last = duration(toMs(page, dueUs[dueUs.length - 1]));
  return [`${stopped} with ${plural(dueUs.length, 'timer')} still to fire, up to ${last}. ${longer}`];
}
