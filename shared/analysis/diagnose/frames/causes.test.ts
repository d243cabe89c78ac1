import { expect, test } from 'vitest';
import type { Animation, Styling, WideChange } from '../../../model/styling/styling.ts';
import type { Frame, Restyle } from '../../../model/trace/rendering.ts';
import { diagnose } from '../diagnose.ts';
import type { Recording } from '../recording.ts';

const URL = 'https://shop.test/';
const NO_WORK = { script: 0, style: 0, layout: 0, paint: 0 };

/** `count` frames in a row, from `fromMs`, each of one kind of work. */
function run(
  kind: keyof Frame['work'],
  ms: number,
  count: number,
  more: Partial<Frame> = {},
  fromMs = 0,
): Frame[] {
  return Array.from({ length: count }, (_, index) => {
    const span = { startMs: fromMs + index * ms, endMs: fromMs + (index + 1) * ms };
    const work = { ...NO_WORK, [kind]: ms };
    return {
      ...span,
      dropped: Math.floor(ms / 17),
      busyMs: ms,
      cpuMs: ms,
      work,
      rasterMs: 0,
      grew: false,
      calls: [],
      ...more,
    };
  });
}

function warnings(
  frames: Frame[],
  more: { animations?: Animation[]; restyles?: Restyle[]; styling?: Styling },
): string[] {
  const { animations = [], restyles = [], styling } = more;
  const recording: Recording = {
    pageUrl: URL,
    replay: { url: URL },
    traceId: 'trace-1',
    isLive: styling !== undefined,
    endMs: 9000,
    earlierDocuments: [],
    requests: [],
    turns: [],
    hasFlows: true,
    interactions: [],
    errors: [],
    tasks: frames.map(({ startMs, endMs, cpuMs, busyMs, work }) => ({
      startMs,
      endMs,
      cpuMs,
      scriptMs: work.script,
      compileMs: 0,
      renderMs: busyMs - work.script,
      functions: [],
    })),
    page: {
      viewport: { width: 1000, height: 800, pixelRatio: 1 },
      elementCount: 20_000,
      images: [],
      fonts: [],
      shifts: [],
      contentChanges: [],
    },
    rendering: { frames, restyles, animations },
    styling,
  };
  return diagnose(recording).findings.flatMap(({ severity, rule, title }) =>
    severity === 'info' ? [] : `${rule}: ${title}`,
  );
}

const animation = (label: string, property: string, endMs: number, startMs = 0): Animation => ({
  kind: 'transition',
  properties: [property],
  element: { label },
  startMs,
  endMs,
});
const HUGE_DOM = [expect.stringMatching(/^dom-size/)];

test('of the animations that run, the one that needs layout and spans the late frames is blamed, and the DOM is not', () => {
  const frames = [...run('layout', 80, 10), ...run('paint', 2, 8, {}, 800)];
  const animations = [
    animation('a', 'color', 800),
    animation('hr', 'left', 5000),
    animation('aside', 'width', 800),
  ];
  expect(warnings(frames, { animations })).toEqual([
    'layout-animation: transition: width on aside forces layout in every frame',
  ]);
});

test('an animated margin forces layout even where the paint that follows takes nearly all the time', () => {
  const frames = run('paint', 60, 20, { work: { ...NO_WORK, layout: 2, paint: 58 } });
  expect(warnings(frames, { animations: [animation('aside', 'margin-right', 1200)] })).toEqual([
    'layout-animation: transition: margin-right on aside forces layout in every frame',
  ]);
});

test('an animation is not blamed for new content, nor for a few slow frames among its quick ones', () => {
  const animations = [animation('progress', 'width', 9000)];
  expect(warnings(run('layout', 200, 4, { grew: true }), { animations })).toEqual(HUGE_DOM);
  expect(warnings([...run('layout', 200, 4), ...run('layout', 2, 60, {}, 800)], { animations })).toEqual(
    HUGE_DOM,
  );
});

test('frames that were slow only for want of a core are not blamed on the page', () => {
  expect(
    warnings(run('layout', 40, 30, { cpuMs: 4 }), { animations: [animation('aside', 'width', 1200)] }),
  ).toEqual([]);
});

test('a listener is blamed although no task is long', () => {
  const frames = run('script', 25, 30).map((frame) => ({
    ...frame,
    calls: [{ ...frame, trigger: 'pointermove event' }],
  }));
  expect(warnings(frames, {})).toEqual([
    'slow-listener: Slow pointermove listener: JavaScript takes 25ms of each frame',
  ]);
});

const own = { url: 'src/help.js', line: 7, functionName: 'openHelp' };
const pass: Restyle = {
  startMs: 101,
  endMs: 399,
  sinceMs: 50,
  elements: 20_000,
  grew: false,
  invalidatedBy: [own],
};
const restyle = (changes: WideChange[], insertions: Styling['insertions'] = []): string[] =>
  warnings(run('style', 300, 1, {}, 100), {
    restyles: [pass],
    styling: { animations: [], changes, insertions },
  });
const change = (name: string, atMs = 100): WideChange => ({
  atMs,
  kind: 'property',
  name,
  value: 'none',
  element: { label: 'body' },
  descendants: 20_000,
  stack: [{ url: 'node_modules/modal-kit/lock.js', line: 3 }, own],
});

test("a restyle is put down to the inherited property, its package and the user's line", () => {
  expect(restyle([change('overflow'), change('pointer-events')])).toEqual([
    'page-restyle: One change restyles 20,000 elements: setting pointer-events: none on body, by modal-kit, called by openHelp (src/help.js:7)',
  ]);
});

test('a change is not blamed for the pass before or after its own, nor for new content', () => {
  expect(restyle([change('cursor', 20), change('cursor', 399)])).toEqual(HUGE_DOM);
  expect(restyle([change('cursor')], [{ atMs: 100, elements: 19_000 }])).toEqual(HUGE_DOM);
});

test('a small dialog does not account for a long pass in which the rest of the page only inherits', () => {
  const styling = { animations: [], changes: [change('cursor')], insertions: [{ atMs: 100, elements: 80 }] };
  expect(warnings(run('style', 300, 1, {}, 100), { restyles: [{ ...pass, elements: 85 }], styling })).toEqual(
    [expect.stringMatching(/^page-restyle: One change restyles 20,000 elements/)],
  );
});

test('a trace alone gives the line that first made style stale', () => {
  expect(warnings(run('style', 300, 1, {}, 100), { restyles: [pass] })).toEqual([
    expect.stringMatching(/^page-restyle.*openHelp \(src\/help\.js:7\)/),
  ]);
});
