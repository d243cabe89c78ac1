import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sumOf } from '../../base/collections.ts';
import { thirdPartyOf } from '../../model/owners/third-party.ts';
import { worstWindow } from '../../model/trace/session-window.ts';
import { estimateTokens } from '../../report/budget/tokens.ts';
import { renderReport } from '../../report/format/render.ts';
import { withinBudget } from './conclude.ts';
import { pathToPaint } from './critical-path.ts';
import { diagnose } from './diagnose.ts';
import { load, ORIGIN, request } from './example-recording.ts';
import { navigationWarnings } from './navigation-warnings.ts';
import { lengthOf, type Recording, type Task } from './recording.ts';

function task(functionName: string, startMs: number, endMs: number, cpuMs = endMs - startMs): Task {
  const ms = endMs - startMs;
  const location = { url: `${ORIGIN}/app.js`, line: functionName.length, functionName };
  return { startMs, endMs, cpuMs, scriptMs: ms, compileMs: 0, renderMs: 0, functions: [{ location, ms }] };
}

const costs = (recording: Recording) =>
  diagnose(recording).findings.map(({ rule, costMs }) => [rule, costMs]);
const blocking = { blocking: 'head' } as const;

test('the path to a paint covers its time exactly once, whatever was recorded', () => {
  const span = fc.tuple(fc.nat(3000), fc.integer({ min: 1, max: 900 }));
  const kind = fc.constantFrom('script', 'fetch', 'font', 'stylesheet');
  fc.assert(
    fc.property(
      fc.array(fc.tuple(span, kind, fc.boolean())),
      fc.array(span),
      fc.nat(4000),
      (specs, runs, paintMs) => {
        const requests = specs.map(([[startMs, ms], type, blocks], index) =>
          request(`/${index}`, type, startMs, startMs + ms, blocks ? blocking : {}),
        );
        let atMs = 0;
        const tasks = runs.map(([gapMs, ms]) => {
          atMs += gapMs + ms;
          return task('work', atMs - ms, atMs);
        });
        const recording = load(paintMs, { requests, tasks });
        const path = pathToPaint(recording, paintMs);
        expect(sumOf(path, lengthOf)).toBe(paintMs);
        expect(path.slice(1).map(({ startMs }) => startMs)).toEqual(
          path.slice(0, -1).map(({ endMs }) => endMs),
        );
        expect(() => diagnose(recording)).not.toThrow();
      },
    ),
    { seed: 1 },
  );
});

test('blocking files that load side by side are one finding, at the cost of the last', () => {
  const requests = [
    request('/a.js', 'script', 20, 620, blocking),
    request('/b.css', 'stylesheet', 20, 520, blocking),
  ];
  const recording = load(630, { requests });
  expect(costs(recording)).toEqual([['render-blocking', 600]]);
  expect(diagnose(recording).findings[0].next?.args?.defer).toEqual(['/a.js', '/b.css']);
});

test('a slow request that the paint did not wait for is not blamed', () => {
  const requests = [request('/beacon', 'fetch', 20, 2000), request('/tag.js', 'script', 20, 1500)];
  expect(costs(load(60, { requests }))).toEqual([]);
});

test('a slow server does not make what loads after it look slow', () => {
  const requests = [request('/a.css', 'stylesheet', 900, 930, blocking)];
  expect(costs(load(950, { document: request('/', 'document', 0, 900), requests }))).toEqual([
    ['slow-server', 900],
  ]);
});

test('a task that is long only because the machine was busy is not a finding', () => {
  expect(costs(load(50, { tasks: [task('hydrate', 100, 500, 30)] }))).toEqual([]);
  expect(costs(load(50, { tasks: [task('hydrate', 100, 500)] }))).toEqual([['long-task', 400]]);
});

test('queueing that nothing in the page explains is not a finding', () => {
  const queued = request('/a.css', 'stylesheet', 20, 420, { ...blocking, phases: { queue: 380, wait: 20 } });
  expect(costs(load(430, { requests: [queued] }))).toEqual([]);
});

test('a script that is both large and uncompressed is told once', () => {
  const sizes = {
    transferBytes: 900_000,
    contentBytes: 900_000,
    encoding: 'identity',
    mimeType: 'text/javascript',
  };
  const { findings } = diagnose(load(50, { requests: [request('/app.js', 'script', 20, 40, sizes)] }));
  expect(findings).toHaveLength(1);
  expect(JSON.stringify(findings[0])).toMatch(/uncompressed/);
  expect(findings[0].costMs).toBeUndefined();
});

test('a stylesheet that held only the first paint is told after the image that held the largest', () => {
  const requests = [
    request('/a.css', 'stylesheet', 20, 520, blocking),
    request('/hero.png', 'image', 20, 1220),
  ];
  const paint = { atMs: 1230, url: `${ORIGIN}/hero.png` };
  expect(costs(load(1230, { requests, paint, fcpMs: 530 }))).toEqual([
    ['slow-lcp-image', 1200],
    ['render-blocking', 500],
  ]);
});

test('a late paint with nothing in sight to explain it is not healthy', () => {
  expect(costs(load(1520))).toEqual([['idle-wait', 1500]]);
});

test('a brief task in the middle of such a wait does not hide it', () => {
  expect(costs(load(1320, { tasks: [task('tick', 650, 660)] }))).toEqual([['idle-wait', 1290]]);
});

test('short tasks are a finding only when they fill the thread to the end', () => {
  const tasks = Array.from({ length: 75 }, (_, index) => task('tick', 100 + 40 * index, 130 + 40 * index));
  expect(costs(load(50, { tasks, endMs: 3100 }))).toEqual([['busy-thread', undefined]]);
  expect(costs(load(50, { tasks: tasks.slice(0, 30), endMs: 1600 }))).toEqual([]);
});

test('a request with no answer is a long poll, unless the page has nothing to show', () => {
  const requests = [request('/api', 'fetch', 20, 6020, { state: 'pending', status: undefined })];
  const recording = load(50, { requests });
  expect(costs(recording)).toEqual([]);
  recording.page.placeholder = 'a loading indicator';
  expect(costs(recording)).toEqual([['stalled-request', 6000]]);
});

test.each([
  ['a poll that bunched up once', [0, 250, 700, 730, 1000], 20, 0],
  ['a long poll', [0, 1500, 3000], 1495, 0],
  ['a loop', [0, 30, 60, 90], 20, 1],
])('repeated requests: %s', (_name, starts, ms, count) => {
  const requests = starts.map((startMs) => request('/api', 'fetch', 100 + startMs, 100 + startMs + ms));
  expect(costs(load(50, { requests }))).toHaveLength(count);
});

test.each([
  ['localhost:3000/docs', 'http://localhost:3000/docs/', 0],
  ['http://shop.test/', 'https://www.shop.test/index.html?lang=en', 0],
  ['https://shop.test/account', 'https://shop.test/login', 1],
])('asking for %s and arriving at %s gives %i warnings', (asked, url, count) => {
  expect(navigationWarnings(asked, { url, dialogs: [] })).toHaveLength(count);
});

test('CLS is the worst burst, not the sum', () => {
  const shift = (atMs: number, value: number) => ({ atMs, value, fromTop: 0, downBy: 1, suspects: [] });
  expect(worstWindow([shift(0, 0.125), shift(500, 0.125), shift(2000, 0.2)]).value).toBe(0.25);
});

test.each([
  ['https://www.shop.co.uk/', 'https://cdn.shop.co.uk/a.js', undefined],
  ['https://www.shop.co.uk/', 'https://ads.co.uk/a.js', 'ads.co.uk'],
  ['http://localhost:3000/', 'http://127.0.0.1:3000/a.js', '127.0.0.1:3000'],
  ['http://localhost:3000/', 'src/app.ts', undefined],
])('on %s the third party of %s is %s', (pageUrl, url, host) => {
  expect(thirdPartyOf({ pageUrl }, url)).toBe(host);
});

test('a page with everything wrong still gets a short reply that counts what it left out', () => {
  const tasks = Array.from({ length: 30 }, (_, index) =>
    task(`work${'x'.repeat(index)}`, 1000 * index, 1000 * index + 600),
  );
  const report = withinBudget({
    kind: 'triage',
    title: 'Triage',
    metrics: {},
    ...diagnose(load(50, { tasks })),
  });
  expect(report.findings?.length).toBeLessThanOrEqual(7);
  expect(report.notes?.[0]).toContain(`${30 - (report.findings?.length ?? 0)} lesser findings`);
  expect(estimateTokens(renderReport(report))).toBeLessThan(1500);
});

test("a stylesheet's one round trip on a slow connection is no fault, and a blocking script's is", () => {
  const severityOf = (type: string, latencyMs: number) =>
    diagnose(load(330, { latencyMs, requests: [request('/a', type, 20, 320, blocking)] })).findings[0]
      .severity;
  expect([severityOf('stylesheet', 0), severityOf('stylesheet', 165), severityOf('script', 165)]).toEqual([
    'warning',
    'info',
    'warning',
  ]);
});
