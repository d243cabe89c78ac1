import { sumOf } from '../../../base/collections.ts';
import { count, duration, plural } from '../../../base/units.ts';
import type { Shift } from '../../../model/diagnose/observations.ts';
import { FRAME_MS } from '../../../model/trace/frames.ts';
import type { Frame } from '../../../model/trace/rendering.ts';
import { worstWindow } from '../../../model/trace/session-window.ts';
import { type Cause, severityOf } from '../cause.ts';
import type { Segment } from '../critical-path.ts';
import { costOfWork, MAX_WALL_TO_CPU_RATIO, type WorkCost } from '../main-thread.ts';
import type { Recording, Span, Task } from '../recording.ts';
import { WARNING } from '../thresholds.ts';

const NOTICEABLE_FRAMES = 3;
/** An animation's last step may be short, and so not among its late frames. */
const SHIFT_SLACK_MS = 100;

export const overlaps = (a: Span, b: Span): boolean => a.startMs < b.endMs && b.startMs < a.endMs;

/** Style, layout and paint, on whichever thread. */
export const renderMsOf = ({ work, rasterMs }: Frame): number =>
  work.style + work.layout + work.paint + rasterMs;

const mainMsOf = ({ busyMs, cpuMs }: Frame): number => Math.min(busyMs, cpuMs * MAX_WALL_TO_CPU_RATIO);

/** The dropped frames that the page's own work accounts for. A busy machine drops others, on any page. */
export function blamedDrops(frame: Frame): number {
  return Math.min(
    frame.dropped,
    Math.max(0, Math.ceil(Math.max(mainMsOf(frame), frame.rasterMs) / FRAME_MS) - 1),
  );
}

export const exceedsFrameBudget = (frame: Frame): boolean =>
  Math.max(mainMsOf(frame), frame.rasterMs) > FRAME_MS;

/** Frames with more work than fits, which no earlier rule has explained. */
export function lateFrames({ rendering, explainedTasks = new Set() }: Recording): Frame[] {
  const explained = [...explainedTasks];
  return (rendering?.frames ?? []).filter(
    (frame) => exceedsFrameBudget(frame) && !explained.some((task) => overlaps(task, frame)),
  );
}

/** Late frames of something that goes on, as opposed to the one-off work of a load or of a response to input. */
export function ongoingLateFrames(recording: Recording): Frame[] {
  const { document, interactions } = recording;
  return document
    ? []
    : lateFrames(recording).filter((frame) => !interactions.some((input) => overlaps(input, frame)));
}

export function framesOf({ rendering }: Recording, tasks: Task[]): Frame[] {
  return (rendering?.frames ?? []).filter((frame) => tasks.some((task) => overlaps(task, frame)));
}

export function tasksIn(tasks: Task[], frames: Frame[]): Task[] {
  return tasks.filter((task) => frames.some((frame) => overlaps(task, frame)));
}

/**
 * Frames that were dropped while the main thread had time to spare, if they are most of those recorded. The time
 * went into pixels: on the raster threads, or in the GPU process, which an extension's trace does not hold.
 */
export function framesLateInPaint({ rendering, document }: Recording): Frame[] {
  const all = rendering?.frames ?? [];
  const late = all.filter(
    (frame) => frame.dropped > 0 && mainMsOf(frame) <= Math.max(FRAME_MS, frame.rasterMs / 2),
  );
  const dropped = sumOf(late, (frame) => frame.dropped);
  return !document && dropped >= WARNING.droppedFrames && dropped > all.length - late.length ? late : [];
}

function describeFrames(frames: Frame[], dropped: number): string {
  const each = (msOf: (frame: Frame) => number): number => sumOf(frames, msOf) / frames.length;
  const parts = Object.entries({
    script: each(({ work }) => work.script),
    style: each(({ work }) => work.style),
    layout: each(({ work }) => work.layout),
    paint: each(({ work, rasterMs }) => work.paint + rasterMs),
  })
    .filter(([, ms]) => ms >= 2)
    .sort((a, b) => b[1] - a[1])
    .map(([kind, ms]) => `${kind} ${duration(ms)}`);
  return `${plural(dropped, 'frame')} dropped. A frame has 17ms; ${count(frames.length)} overran, averaging ${parts.join(', ')}.`;
}

/** The layout shifts of some frames, if their cause is a warning: it would then be told twice. */
export function shiftsIn(
  { page }: Recording,
  frames: Frame[],
  { severity }: WorkCost,
): Pick<Cause, 'shifts' | 'evidence'> {
  const isOwn = ({ atMs }: Shift): boolean =>
    atMs >= frames[0].startMs && atMs <= frames[frames.length - 1].endMs + SHIFT_SLACK_MS;
  const shifts = severity === 'info' || frames.length === 0 ? [] : page.shifts.filter(isOwn);
  const cls = worstWindow(shifts).value;
  return {
    shifts,
    evidence: cls >= WARNING.cls ? [`It also shifts the layout: CLS ${cls.toFixed(2)}.`] : [],
  };
}

/** What some work costs in dropped frames, in waiting and blocking, or in both. `frames` are those that it fills. */
export function costOfFrames(
  recording: Recording,
  path: Segment[],
  { frames, tasks }: { frames: Frame[]; tasks: Task[] },
  warningMs?: number,
): WorkCost | undefined {
  const blocking = costOfWork(recording, path, tasks, warningMs);
  const late = frames.filter(exceedsFrameBudget);
  const dropped = sumOf(late, blamedDrops);
  // One slow frame is a delay, not a loss of smoothness.
  if (late.length < 2 || dropped < NOTICEABLE_FRAMES) return blocking;
  const severity = severityOf(dropped * FRAME_MS, WARNING.droppedFrames * FRAME_MS);
  return {
    costMs: Math.round(sumOf(late, ({ busyMs, rasterMs }) => Math.max(busyMs, rasterMs))),
    weight: Math.max(dropped * FRAME_MS, blocking?.weight ?? 0),
    severity:
      severity === 'info' || blocking?.severity === 'critical' ? (blocking?.severity ?? severity) : severity,
    claims: blocking?.claims,
    tasks,
    evidence: [describeFrames(late, dropped)],
  };
}
