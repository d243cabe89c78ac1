import { duration } from '../../base/units.ts';
import type { ScreenFrame } from '../../model/diagnose/observations.ts';
import type { Area, FilmstripChart, FrameMark } from '../../report/charts.ts';
import type { Recording } from './recording.ts';

/** On the page's clock. */
export type TimedFrame = Omit<ScreenFrame, 'at'> & { atMs: number };

type Moment = FrameMark & { atMs: number };

const MOST_FRAMES = 8;
const MOST_SHIFTS = 4;
/** A smaller shift is shown as 0.000. */
const LEAST_SHIFT = 0.0005;
/** The page's clock and the browser's agree to about this. */
const CLOCK_SLACK_MS = 12;

function momentsOf({ fcpMs, paint, page }: Recording): Moment[] {
  const moments = page.shifts
    .filter(({ value }) => value >= LEAST_SHIFT)
    .toSorted((a, b) => b.value - a.value)
    .slice(0, MOST_SHIFTS)
    .map(
      ({ atMs, value, moved }): Moment => ({
        kind: 'shift',
        atMs,
        label: `Shift ${value.toFixed(3)} at ${duration(atMs)}`,
        element: moved,
      }),
    );
  if (fcpMs !== undefined) moments.push({ kind: 'fcp', atMs: fcpMs, label: `FCP ${duration(fcpMs)}` });
  if (paint)
    moments.push({
      kind: 'lcp',
      atMs: paint.atMs,
      label: `LCP ${duration(paint.atMs)}`,
      element: paint.element,
    });
  return moments.sort((a, b) => a.atMs - b.atMs);
}

/** A frame that was asked for before the moment outlines an earlier element. */
function outlineOf({ kind, atMs }: Moment, frame: TimedFrame): Area | undefined {
  const outline = kind === 'fcp' ? undefined : frame[kind];
  return outline && Math.abs(outline.atMs - atMs) <= CLOCK_SLACK_MS ? outline.area : undefined;
}

/** Each paint and large shift is marked on the first frame that was taken for it. None without frames. */
export function filmstripCharts(recording: Recording, all: TimedFrame[]): FilmstripChart[] {
  const { fcpMs, page } = recording;
  const isAfter = (frame: TimedFrame, atMs: number): boolean => frame.atMs >= atMs - CLOCK_SLACK_MS;
  // Earlier ones are of a document that sent the browser on.
  const painted = all.filter((frame) => fcpMs !== undefined && isAfter(frame, fcpMs));
  if (painted.length === 0) return [];
  const frameOf = (moment: Moment): TimedFrame | undefined => {
    const later = painted.filter((frame) => isAfter(frame, moment.atMs));
    return later.find((frame) => outlineOf(moment, frame)) ?? later[0];
  };
  const moments = momentsOf(recording);
  const frames = painted.map((frame) => ({
    atMs: frame.atMs,
    jpegBase64: frame.jpegBase64,
    marks: moments
      .filter((moment) => frameOf(moment) === frame)
      .map((moment) => ({
        kind: moment.kind,
        label: moment.label,
        element: moment.element,
        area: outlineOf(moment, frame),
      })),
  }));
  const unmarked = frames.filter(
    ({ marks, jpegBase64 }, index) => marks.length === 0 && jpegBase64 !== frames[index - 1]?.jpegBase64,
  );
  const room = MOST_FRAMES - 1 - frames.filter(({ marks }) => marks.length > 0).length;
  const shown = frames.filter((frame) => frame.marks.length > 0 || unmarked.slice(-room).includes(frame));
  const aspectRatio = page.viewport.width / page.viewport.height || 1;
  return [{ type: 'filmstrip', title: 'Filmstrip', aspectRatio, frames: [{ atMs: 0, marks: [] }, ...shown] }];
}
