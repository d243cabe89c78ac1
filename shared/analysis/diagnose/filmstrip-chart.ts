import { duration } from '../../base/units.ts';
import type { Rect, TraceSummary } from '../../model/trace/summary.ts';
import type { Area, FilmstripChart, FrameMark } from '../../report/charts.ts';
import type { Recording } from './recording.ts';

/** On the page's clock. */
export interface TimedFrame {
  atMs: number;
  jpegBase64: string;
}

type Moment = FrameMark & { atMs: number };

const MOST_FRAMES = 8;
const MOST_SHIFTS = 4;
/** A smaller shift is shown as 0.000. */
const LEAST_SHIFT = 0.0005;
/** The page's clock and the browser's agree to about this. */
const CLOCK_SLACK_MS = 10;

function areaOf({ page: { viewport } }: Recording, rect: Rect | undefined): Area | undefined {
  if (!rect) return undefined;
  const [x, y, width, height] = rect;
  const [left, right] = [x, x + width].map((px) => Math.min(1, Math.max(0, px / viewport.width)));
  const [top, bottom] = [y, y + height].map((px) => Math.min(1, Math.max(0, px / viewport.height)));
  return right > left && bottom > top ? { left, top, width: right - left, height: bottom - top } : undefined;
}

function momentsOf(recording: Recording, { load, cls }: Pick<TraceSummary, 'load' | 'cls'>): Moment[] {
  const { fcpMs, paint } = recording;
  const moments = (cls?.all ?? [])
    .filter(({ value }) => value >= LEAST_SHIFT)
    .toSorted((a, b) => b.value - a.value)
    .slice(0, MOST_SHIFTS)
    .map(({ value, moved, rect, inMainFrame, ...shift }): Moment => {
      const atMs = shift.atMs - (load?.startMs ?? 0);
      // An iframe's rectangles are relative to that iframe.
      const area = inMainFrame ? areaOf(recording, rect) : undefined;
      return {
        kind: 'shift',
        atMs,
        label: `Shift ${value.toFixed(3)} at ${duration(atMs)}`,
        element: moved[0],
        area,
      };
    });
  if (fcpMs !== undefined) moments.push({ kind: 'fcp', atMs: fcpMs, label: `FCP ${duration(fcpMs)}` });
  if (paint) {
    const { atMs, element } = paint;
    const area = areaOf(recording, load?.lcp?.rect);
    moments.push({ kind: 'lcp', atMs, label: `LCP ${duration(atMs)}`, element, area });
  }
  return moments.sort((a, b) => a.atMs - b.atMs);
}

/** Each paint and large shift is marked on the first frame after it. None without frames. */
export function filmstripCharts(
  recording: Recording,
  trace: Pick<TraceSummary, 'load' | 'cls'>,
  all: TimedFrame[],
): FilmstripChart[] {
  const { fcpMs, page } = recording;
  const isAfter = (frame: TimedFrame, atMs: number): boolean => frame.atMs >= atMs - CLOCK_SLACK_MS;
  // Earlier ones are of a document that sent the browser on.
  const painted = all.filter((frame) => fcpMs !== undefined && isAfter(frame, fcpMs));
  if (painted.length === 0) return [];
  const moments = momentsOf(recording, trace);
  const shiftsMs = (trace.cls?.all ?? []).map(({ atMs }) => atMs - (trace.load?.startMs ?? 0));
  const frames = painted.map((frame) => ({
    ...frame,
    marks: moments
      .filter(({ atMs }) => painted.find((one) => isAfter(one, atMs)) === frame)
      .map(({ atMs, area, ...mark }) => {
        // After a further shift, the outline may be where the element no longer is.
        const hasMoved = shiftsMs.some((shiftMs) => shiftMs > atMs && shiftMs <= frame.atMs);
        return { ...mark, area: hasMoved ? undefined : area };
      }),
  }));
  const unmarked = frames.filter(
    ({ marks, jpegBase64 }, index) => marks.length === 0 && jpegBase64 !== frames[index - 1]?.jpegBase64,
  );
  const room = MOST_FRAMES - 1 - frames.filter(({ marks }) => marks.length > 0).length;
  const shown = frames.filter((frame) => frame.marks.length > 0 || unmarked.slice(-room).includes(frame));
  const aspectRatio = page.viewport.width / page.viewport.height || 1;
  return [{ type: 'filmstrip', title: 'Filmstrip', aspectRatio, frames: [{ atMs: 0, marks: [] }, ...shown] }];
}
