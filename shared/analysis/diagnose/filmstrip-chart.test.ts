import { expect, test } from 'vitest';
import type { LayoutShift, Rect } from '../../model/trace/summary.ts';
import { load } from './example-recording.ts';
import { filmstripCharts } from './filmstrip-chart.ts';

/** The trace began this long before the navigation. The viewport is 1000 by 800. */
const START_MS = 5000;

function shift(atMs: number, rect: Rect): LayoutShift {
  return {
    atMs: START_MS + atMs,
    value: 0.2,
    moved: [],
    fromTop: 0,
    downBy: 0,
    inMainFrame: true,
    culprits: [],
    rect,
  };
}

function framesOf(shifts: LayoutShift[], taken: [atMs: number, jpegBase64: string][]) {
  const trace = {
    load: { url: '', startMs: START_MS, lcp: { valueMs: 900, rect: [100, 80, 500, 400] satisfies Rect } },
    cls: { value: 0.2, mainFrameValue: 0.2, shifts, all: shifts },
  };
  const frames = taken.map(([atMs, jpegBase64]) => ({ atMs, jpegBase64 }));
  return filmstripCharts(load(900, { fcpMs: 300 }), trace, frames)[0]?.frames;
}

test('each moment is marked on the first frame after it, and an earlier page or a repeat is left out', () => {
  const frames = framesOf(
    [shift(1500, [0, 600, 1000, 900])],
    [
      [100, 'before'],
      [330, 'a'],
      [930, 'b'],
      [1540, 'c'],
      [2000, 'c'],
    ],
  );
  expect(frames).toMatchObject([
    { atMs: 0, marks: [] },
    { jpegBase64: 'a', marks: [{ label: 'FCP 300ms' }] },
    {
      jpegBase64: 'b',
      marks: [{ label: 'LCP 900ms', area: { left: 0.1, top: 0.1, width: 0.5, height: 0.5 } }],
    },
    {
      jpegBase64: 'c',
      marks: [{ label: 'Shift 0.200 at 1.50s', area: { left: 0, top: 0.75, width: 1, height: 0.25 } }],
    },
  ]);
});

test('an element is not outlined on a frame that was taken after a further shift', () => {
  const [, , frame] = framesOf(
    [shift(950, [0, 0, 10, 10])],
    [
      [330, 'a'],
      [1100, 'b'],
    ],
  );
  expect(frame.marks.map(({ kind, area }) => [kind, area !== undefined])).toEqual([
    ['lcp', false],
    ['shift', true],
  ]);
});

test('there is no filmstrip without a frame of this page', () => {
  expect(framesOf([], [[100, 'before']])).toBeUndefined();
});
