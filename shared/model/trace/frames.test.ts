import { expect, test } from 'vitest';
import type { TraceEvent } from './events.ts';
import { countFrames, timeFrames } from './frames.ts';
import { Gatherer } from './gather.ts';
import { readRendering } from './read-rendering.ts';
import { slicesOf } from './threads.ts';
import type { TracedPage } from './traced-page.ts';

const host = { pid: 1, thread: '1:1', fromUs: 0, toUs: 2_000_000 };
const page: TracedPage = {
  frames: [],
  navigations: [],
  startUs: 0,
  endUs: host.toUs,
  ownFromUs: 0,
  hosts: [host],
};
const TICKS = 60;

/** The compositor scrolls on at every refresh, and Chrome reports no drop, while each update takes `workMs`. */
function scrolling(workMs: number, periodUs = 16_667) {
  const gatherer = new Gatherer();
  const add = (name: string, ts: number, dur?: number, args: TraceEvent['args'] = {}): void =>
    gatherer.add({
      name,
      cat: 'devtools.timeline',
      ph: dur ? 'X' : 'I',
      pid: 1,
      tid: 1,
      ts,
      dur,
      tdur: dur,
      args,
    });
  let freeUs = 0;
  for (let tick = 1; tick <= TICKS; tick++) {
    const us = tick * periodUs;
    for (const name of ['BeginFrame', 'DrawFrame']) add(name, us, undefined, { frameSeqId: tick });
    if (us < freeUs) continue;
    add('RequestMainThreadFrame', us + 100);
    add('RunTask', us + 200, workMs * 1000 + 100);
    add('BeginMainThreadFrame', us + 210);
    add('EventDispatch', us + 220, workMs * 1000, { data: { type: 'scroll' } });
    add('Layout', us + 230, 1000);
    freeUs = us + 300 + workMs * 1000;
  }
  const trace = gatherer.finish();
  const slices = slicesOf(trace, host);
  const times = timeFrames(trace, page, slices);
  return { counts: countFrames(times, page), rendering: readRendering(trace, page, slices, times) };
}

test.each([
  [10, 16_667, 0],
  [25, 16_667, 30],
  [40, 16_667, 40],
  [10, 8333, 30],
])(
  'updates of %i ms on a display that refreshes every %i µs drop %i of 60 frames',
  (workMs, periodUs, dropped) => {
    expect(scrolling(workMs, periodUs).counts).toMatchObject({ dropped, drawn: TICKS - dropped });
  },
);

test('each frame has its own work, caller and drops', () => {
  const { frames } = scrolling(40).rendering;
  expect(frames).toHaveLength(20);
  for (const frame of frames)
    expect(frame).toMatchObject({
      dropped: 2,
      work: { script: 39, layout: 1 },
      calls: [{ trigger: 'scroll event' }],
    });
});
