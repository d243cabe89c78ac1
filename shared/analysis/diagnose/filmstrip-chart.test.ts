import { expect, test } from 'vitest';
import { load } from './example-recording.ts';
import { filmstripCharts, type TimedFrame } from './filmstrip-chart.ts';

const areaAt = (top: number) => ({ left: 0, top, width: 1, height: 0.1 });

/** FCP is at 300 ms, LCP at 900 ms, and a shift at 1500 ms. */
function framesOf(taken: TimedFrame[]) {
  const recording = load(900, { fcpMs: 300 });
  recording.page.shifts = [{ atMs: 1500, value: 0.2, fromTop: 0, downBy: 0, suspects: [] }];
  return filmstripCharts(recording, taken)[0]?.frames;
}

test('each moment is marked on its frame, and an earlier page or a repeat is left out', () => {
  const frames = framesOf([
    { atMs: 100, jpegBase64: 'before' },
    { atMs: 330, jpegBase64: 'a', lcp: { atMs: 300, area: areaAt(0) } },
    { atMs: 930, jpegBase64: 'b', lcp: { atMs: 900, area: areaAt(0.2) } },
    {
      atMs: 1540,
      jpegBase64: 'c',
      lcp: { atMs: 900, area: areaAt(0.4) },
      shift: { atMs: 1500, area: areaAt(0.5) },
    },
    { atMs: 2000, jpegBase64: 'c' },
  ]);
  expect(frames).toEqual([
    { atMs: 0, marks: [] },
    { atMs: 330, jpegBase64: 'a', marks: [{ kind: 'fcp', label: 'FCP 300ms' }] },
    { atMs: 930, jpegBase64: 'b', marks: [{ kind: 'lcp', label: 'LCP 900ms', area: areaAt(0.2) }] },
    {
      atMs: 1540,
      jpegBase64: 'c',
      marks: [{ kind: 'shift', label: 'Shift 0.200 at 1.50s', area: areaAt(0.5) }],
    },
  ]);
});

test('an earlier candidate is never outlined as the largest paint', () => {
  const [, frame] = framesOf([{ atMs: 930, jpegBase64: 'a', lcp: { atMs: 300, area: areaAt(0) } }]);
  expect(frame.marks.map(({ kind, area }) => [kind, area])).toEqual([
    ['fcp', undefined],
    ['lcp', undefined],
  ]);
});

test('there is no filmstrip without a frame of this page', () => {
  expect(framesOf([{ atMs: 100, jpegBase64: 'before' }])).toBeUndefined();
});
