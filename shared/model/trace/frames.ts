import { lastNotPast } from '../source-maps/lines.ts';
import type { TraceEvent } from './events.ts';
import { eventsNamed, type Gathered } from './gather.ts';
import type { Slice } from './slices.ts';
import type { TraceSummary } from './summary.ts';
import { type TracedPage, toMs } from './traced-page.ts';

export const FRAME_MS = 1000 / 60;

/** One update of the screen by the main thread, from when the compositor asked for it until its task ended. */
export interface Update {
  askedUs: number;
  doneUs: number;
}

export interface FrameTimes {
  /** The time between two refreshes of the display. */
  periodUs: number;
  updates: Update[];
  /** Refreshes that showed all that the page had for them. */
  drawn: number;
  /** When each dropped frame was due, in order. */
  droppedUs: number[];
}

export function eventsOfPage(trace: Gathered, page: TracedPage, name: string): TraceEvent[] {
  return eventsNamed(trace, name).filter(({ pid, ts }) =>
    page.hosts.some((host) => host.pid === pid && ts >= host.fromUs && ts <= host.toUs),
  );
}

/** The main thread and the compositor can each report the same frame. */
function byFrame(events: TraceEvent[]): Map<string, number> {
  const starts = events.filter(({ ph }) => ph !== 'e');
  return new Map(starts.map(({ pid, args, ts }) => [`${pid} ${args.frameSeqId ?? ts}`, ts]));
}

function periodOf(ticksUs: number[]): number {
  const gaps = ticksUs.slice(1).map((us, index) => us - ticksUs[index]);
  return Math.min(gaps.sort((a, b) => a - b)[gaps.length >> 1] || Infinity, FRAME_MS * 1000);
}

function findUpdates(asked: TraceEvent[], begun: TraceEvent[], ticksUs: number[], slices: Slice[]): Update[] {
  let endUs = Number.NEGATIVE_INFINITY;
  const tasks = slices.filter(({ ts, dur }) => {
    if (ts < endUs) return false;
    endUs = ts + dur;
    return true;
  });
  let taken = -1;
  return begun.map(({ ts }) => {
    const task = tasks[lastNotPast(tasks, (slice) => slice.ts > ts)];
    const last = lastNotPast(asked, (event) => event.ts > ts);
    const askedUs = last > taken ? asked[last].ts : ts;
    // The compositor notes its request after sending it, and an idle main thread may have begun by then.
    const nextTickUs = ticksUs[lastNotPast(ticksUs, (us) => us > ts) + 1] ?? Infinity;
    taken = last <= taken && asked[last + 1]?.ts < nextTickUs ? last + 1 : last;
    return { askedUs, doneUs: Math.max(ts, task ? task.ts + task.dur : ts) };
  });
}

/**
 * A frame is dropped when the page had an update for it that was not ready. A page at rest drops none.
 * Chrome's own `DroppedFrame` leaves out those in which the compositor scrolled on while the main thread was
 * late, so a refresh also counts when the main thread was too busy to be asked for it at all.
 */
export function timeFrames(trace: Gathered, page: TracedPage, slices: Slice[]): FrameTimes {
  const events = (name: string): TraceEvent[] => eventsOfPage(trace, page, name);
  const ticks = byFrame(events('BeginFrame'));
  const ticksUs = [...ticks.values()];
  const periodUs = periodOf(ticksUs);
  const updates = findUpdates(
    events('RequestMainThreadFrame'),
    events('BeginMainThreadFrame'),
    ticksUs,
    slices,
  );
  const dropped = byFrame(events('DroppedFrame'));
  for (const [frame, us] of ticks) {
    const last = updates[lastNotPast(updates, ({ askedUs }) => askedUs >= us + periodUs)];
    if (last && last.askedUs < us && us < last.doneUs) dropped.set(frame, us);
  }
  const drawn = [...byFrame(events('DrawFrame')).keys()].filter((frame) => !dropped.has(frame)).length;
  return { periodUs, updates, drawn, droppedUs: [...dropped.values()].sort((a, b) => a - b) };
}

export function countFrames(
  { periodUs, drawn, droppedUs }: FrameTimes,
  page: TracedPage,
): TraceSummary['frames'] {
  if (drawn + droppedUs.length === 0) return undefined;
  let longest = { atUs: page.startUs, us: 0 };
  let runStart = 0;
  droppedUs.forEach((dueUs, index) => {
    if (index > 0 && dueUs - droppedUs[index - 1] > periodUs * 1.5) runStart = index;
    const atUs = droppedUs[runStart];
    if (dueUs - atUs + periodUs > longest.us) longest = { atUs, us: dueUs - atUs + periodUs };
  });
  return {
    drawn,
    dropped: droppedUs.length,
    longestStallMs: longest.us / 1000,
    longestStallAtMs: toMs(page, longest.atUs),
  };
}
