import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assignBlame } from '../../model/trace/assign-blame.ts';
import { findFacts } from '../../model/trace/facts.ts';
import { Gatherer } from '../../model/trace/gather.ts';
import { diagnose } from './diagnose.ts';
import { toRecording } from './to-recording.ts';
import { triggerOf } from './triggers.ts';

const ORIGIN = 'https://ferry.test';
const ZERO_US = 1e9;
const frame = 'F';

const event = (name, atMs, data = {}, more = {}) => ({
  name,
  cat: 'devtools.timeline',
  ph: 'I',
  pid: 1,
  tid: 1,
  ts: ZERO_US + atMs * 1000,
  args: { data: { frame, ...data } },
  ...more,
});
const slice = (name, atMs, ms, data = {}) => event(name, atMs, data, { ph: 'X', dur: ms * 1000 });
const flow = (ph, id, atMs) => event('SequenceManager PostTask', atMs, {}, { cat: 'toplevel.flow', ph, id });
/** A task of one millisecond that runs a function. */
const script = (atMs, name) => [
  slice('RunTask', atMs, 1),
  slice('FunctionCall', atMs + 0.1, 0.8, {
    url: `${ORIGIN}/app.js`,
    functionName: name,
    lineNumber: name.length,
  }),
];

function request(path, sentMs, endMs, more = {}) {
  const data = { requestId: path, url: ORIGIN + path, requestMethod: 'GET', priority: 'High' };
  return [
    event('ResourceSendRequest', sentMs, { ...data, resourceType: 'Fetch', ...more }),
    event('ResourceReceiveResponse', endMs + 0.01, { ...data, statusCode: 200, mimeType: 'text/plain' }),
    event('ResourceFinish', endMs + 0.02, { ...data, finishTime: (ZERO_US + endMs * 1000) / 1e6 }),
  ];
}

async function recordingOf(events, live?) {
  const gatherer = new Gatherer();
  const frames = [{ frame, url: `${ORIGIN}/`, processId: 1 }];
  for (const one of [event('TracingStartedInBrowser', 0, { frames }), ...events]) gatherer.add(one);
  const facts = await findFacts(gatherer.finish(), {});
  return toRecording('trace-1', assignBlame(facts), facts.threads[0].profile, live);
}

/** The API answers at 900 ms, and its handler posts a task that runs at 970 ms. */
const rendersAfterApi = [
  ...script(10, 'main'),
  ...request('/api', 10.5, 900),
  ...script(900, 'onResponse'),
  flow('s', 1, 900.5),
  ...script(970, 'render'),
  flow('f', 1, 970.01),
];

test('a posted task is traced to its response, whatever else ends in between', async () => {
  const between = fc.uniqueArray(fc.integer({ min: 451, max: 484 }), { maxLength: 6 });
  await fc.assert(
    fc.asyncProperty(between, between, async (beacons, timers) => {
      const noise = [
        ...beacons.flatMap((half) => [
          ...request(`/beacon${half}`, 10.6, half * 2),
          ...script(half * 2, 'sent'),
        ]),
        ...timers.flatMap((half) => [
          event('TimerInstall', 10.7, { timerId: half, timeout: half * 2 - 10, singleShot: true }),
          ...script(half * 2 + 1, 'tick'),
          slice('TimerFire', half * 2 + 1.05, 0.9, { timerId: half }),
        ]),
      ];
      const trigger = triggerOf(await recordingOf([...rendersAfterApi, ...noise]), 970.5);
      expect(trigger).toMatchObject({ request: { url: `${ORIGIN}/api` }, endMs: 900, likely: false });
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('without flow events the same link is only likely', async () => {
  const recording = await recordingOf(rendersAfterApi.filter(({ cat }) => cat !== 'toplevel.flow'));
  expect(triggerOf(recording, 970.5)).toMatchObject({ request: { url: `${ORIGIN}/api` }, likely: true });
});

test('a timer is a wait from 50 ms, and below that only passes the cause on', async () => {
  const after = async (timeout) =>
    triggerOf(
      await recordingOf([
        ...rendersAfterApi,
        event('TimerInstall', 970.5, { timerId: 7, timeout, singleShot: true }),
        ...script(972 + timeout, 'show'),
        slice('TimerFire', 972.05 + timeout, 0.9, { timerId: 7 }),
      ]),
      972.5 + timeout,
    );
  expect(await after(400)).toMatchObject({ kind: 'timer', startMs: 970.5, endMs: 1370.5 });
  expect(await after(0)).toMatchObject({ kind: 'request', endMs: 900 });
});

test('what a trace does not say of a request is unknown, and gives no finding', async () => {
  const recording = await recordingOf(rendersAfterApi);
  expect(recording.requests[0]).toMatchObject({ transferBytes: undefined, encoding: undefined });
  expect(diagnose(recording).findings).toEqual([]);
});

test("what blocks rendering is taken from the trace where the browser's network events do not say", async () => {
  const unmarked = {
    id: 'r1',
    url: `${ORIGIN}/a.css`,
    method: 'GET',
    resourceType: 'stylesheet',
    state: 'finished',
    startedAt: 20,
    durationMs: 600,
  };
  const page = {
    viewport: { width: 800, height: 600, pixelRatio: 1 },
    images: [],
    fonts: [],
    shifts: [],
    contentChanges: [],
  };
  const recording = await recordingOf(
    [
      ...script(10, 'main'),
      ...request('/a.css', 20, 620, { resourceType: 'Stylesheet', renderBlocking: 'blocking' }),
    ],
    { pageUrl: `${ORIGIN}/`, zeroMs: 0, timeOrigin: 0, endMs: 700, requests: [unmarked], page, errors: [] },
  );
  expect(recording.requests).toMatchObject([{ id: 'r1', blocking: 'head' }]);
});
