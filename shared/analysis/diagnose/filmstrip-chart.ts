import { maxBy } from '../../base/collections.ts';
import type { Rect, TraceSummary } from '../../model/trace/summary.ts';
import type { Area, FilmstripChart, FrameMark } from '../../report/charts.ts';
import type { Recording } from './recording.ts';

/** On the page's clock. */
export interface TimedFrame {
  atMs: number;
  jpegBase64: string;
}

type Shown = FilmstripChart['frames'][number];
type Moment = FrameMark & { atMs: number };

const MOST_FRAMES = 8;
const MOST_SHIFTS = 4;
/** A smaller shift is shown as 0.000. */
const LEAST_SHIFT = 0.0005;
/** The browser stamps a frame when it has copied it, which is up to this long before or after it is presented. */
const EARLY_MS = 20;
const LATE_MS = 50;
/** A frame that comes later than this may show what happened next. */
const LATEST_MS = 400;

function frameShowing(frames: TimedFrame[], atMs: number): TimedFrame | undefined {
  const near = frames.filter((frame) => frame.atMs >= atMs - EARLY_MS && frame.atMs <= atMs + LATEST_MS);
  return near.findLast((frame) => frame.atMs <= atMs + LATE_MS) ?? near[0];
}

function areaOf({ page: { viewport } }: Recording, rect: Rect | undefined): Area | undefined {
  if (!rect) return undefined;
  const [x, y, width, height] = rect;
  const [left, right] = [x, x + width].map((px) => Math.min(1, Math.max(0, px / viewport.width)));
  const [top, bottom] = [y, y + height].map((px) => Math.min(1, Math.max(0, px / viewport.height)));
  return right > left && bottom > top ? { left, top, width: right - left, height: bottom - top } : undefined;
}

function momentsOf(recording: Recording, { load, cls }: Pick<TraceSummary, 'load' | 'cls'>): Moment[] {
  const { fcpMs, paint } = recording;
  const moments: Moment[] = (cls?.all ?? [])
    .filter(({ value }) => value >= LEAST_SHIFT)
    .toSorted((a, b) => b.value - a.value)
    .slice(0, MOST_SHIFTS)
    .map(({ atMs, value, moved, rect, inMainFrame }) => ({
      kind: 'shift',
      atMs: atMs - (load?.startMs ?? 0),
      label: `Shift ${value.toFixed(3)}`,
      element: moved[0],
      // A frame's rectangles are relative to that frame.
      area: inMainFrame ? areaOf(recording, rect) : undefined,
    }));
  if (fcpMs !== undefined) moments.push({ kind: 'fcp', atMs: fcpMs, label: 'FCP' });
  if (paint) {
    const area = areaOf(recording, load?.lcp?.rect);
    moments.push({ kind: 'lcp', atMs: paint.atMs, label: 'LCP', element: paint.element, area });
  }
  return moments.sort((a, b) => a.atMs - b.atMs);
}

/** Adds the last frame, then those furthest in time from any that is shown, unless they look the same as one. */
function fillIn(shown: Shown[], frames: TimedFrame[]): void {
  const distanceMs = ({ atMs }: TimedFrame): number =>
    Math.min(...shown.map((one) => Math.abs(one.atMs - atMs)));
  const isNew = (frame: TimedFrame): boolean =>
    distanceMs(frame) > 2 * LATE_MS && !shown.some(({ jpegBase64 }) => jpegBase64 === frame.jpegBase64);
  let next = frames.slice(-1).find(isNew) ?? maxBy(frames.filter(isNew), distanceMs);
  while (next && shown.length < MOST_FRAMES) {
    shown.push({ ...next, marks: [] });
    next = maxBy(frames.filter(isNew), distanceMs);
  }
}

/** The frames of the first and the largest paint and of the largest shifts, and some between. None without frames. */
export function filmstripCharts(
  recording: Recording,
  trace: Pick<TraceSummary, 'load' | 'cls'>,
  all: TimedFrame[],
): FilmstripChart[] {
  const { fcpMs, page } = recording;
  // Until a document paints, Chrome may go on showing the one before.
  const frames = all.filter(({ atMs }) => fcpMs !== undefined && atMs >= fcpMs - EARLY_MS);
  if (frames.length === 0) return [];
  const marked = new Map<TimedFrame | number, Shown>();
  for (const { atMs, ...mark } of momentsOf(recording, trace)) {
    const frame = frameShowing(frames, atMs);
    const marks = marked.get(frame ?? atMs)?.marks ?? [];
    // The largest paint's frame carries that paint's time, so that the two agree.
    const keptMs = mark.kind === 'lcp' ? undefined : marked.get(frame ?? atMs)?.atMs;
    marked.set(frame ?? atMs, {
      atMs: keptMs ?? atMs,
      jpegBase64: frame?.jpegBase64,
      marks: [...marks, mark],
    });
  }
  const shown: Shown[] = [{ atMs: 0, marks: [] }, ...marked.values()];
  fillIn(shown, frames);
  return [
    {
      type: 'filmstrip',
      title: 'Filmstrip',
      aspectRatio: page.viewport.width / page.viewport.height || 1,
      frames: shown.sort((a, b) => a.atMs - b.atMs),
    },
  ];
}
