import { expect, test } from 'vitest';
import { renderReport } from '../../../report/format/render.ts';
import { sharedTools } from '../../../tools/index.ts';
import { INTENTS } from './intents.ts';
import { planFor, readIntent, type Situation } from './plan.ts';

const plan = (goal: string, more: Partial<Situation> = {}): string =>
  renderReport(planFor({ goal, hasDeepLink: true, history: [], ...more }));

test.each([
  ['the home page takes forever to load', 'speed up the page load'],
  ['why is my LCP 4s?', 'speed up the page load'],
  ['memory keeps growing when I open and close the modal', 'find a memory leak'],
  ['the app gets slower the longer it is open', 'find a memory leak'],
  ['typing in the search box lags', 'speed up an interaction'],
  ['text jumps around while the page loads', 'stop layout shifts'],
  ['scrolling is janky', 'smooth scrolling or an animation'],
  ['the fan spins up', 'find what keeps the CPU busy'],
  ['every row re-renders when I type', 'find needless renders'],
  ['memory climbs while the dashboard is left open', 'find a leak in an idle page'],
  ["the page doesn't work", 'debug an error'],
  ['my fantasy football site is slow', 'speed up the page load'],
  ['the tapestry shop is slow', 'speed up the page load'],
  ['the Seoul page is slow', 'speed up the page load'],
  ['our jumper catalogue is slow', 'speed up the page load'],
  ['the terror films page is slow', 'speed up the page load'],
  ['our bundle is huge', 'ship less JavaScript'],
  ['does it work with a screen reader', 'check accessibility'],
  ['the orders API returns 500', 'debug a request'],
  ['did my change make it faster?', 'check whether a change helped'],
  ['TypeError on checkout', 'debug an error'],
])('"%s" means: %s', (goal, name) => {
  expect(readIntent(goal).intent.name).toBe(name);
});

test('a goal with no known word gets the triage, with low confidence', () => {
  expect(plan('hmm')).toMatch(/confidence: low[\s\S]*slow-page-triage/);
});

test('plans verify a load, scroll for jank, and give an idle leak a duration', () => {
  expect(plan('slow load')).toContain('"verify":true');
  expect(plan('choppy')).toMatch(/Step 1\..*"slow-jank","steps":\[\{"action":"scroll"/);
  expect(plan('it leaks when idle')).toMatch(
    /confidence: high[\s\S]*Step 1\..*pen_find_leak \{"duration":30\}/,
  );
});

test('a URL in the goal goes into the calls', () => {
  expect(plan('http://localhost:3000/cart is slow.')).toContain('"url":"http://localhost:3000/cart"');
});

test('without a deep link, a plan has no call that needs one', () => {
  expect(plan('memory leak')).toContain('pen_heap_sampling');
  expect(plan('memory leak', { hasDeepLink: false })).not.toContain('pen_heap_sampling');
});

test('a plan reuses a trace and a baseline, and goes round a call that failed', () => {
  const triage = { tool: 'pen_workflow', args: { name: 'slow-page-triage' } };
  const history = [
    { ...triage, captureId: 'trace-9' },
    { tool: 'pen_experiment', args: { save: 'v1' } },
  ];
  expect(plan('slow load', { history })).toMatch(
    /pen_trace_insights \{"file":"trace-9"\}[\s\S]*"against":"v1"/,
  );
  expect(plan('slow load', { history: [{ ...triage, error: 'The trace buffer filled.' }] })).toMatch(
    /Step 1\..*pen_web_vitals/,
  );
});

test("every planned call fits its tool's schema", () => {
  const calls = INTENTS.flatMap((intent) => intent.calls).flatMap((call) => [
    call,
    ...(call.fallback ? [call.fallback] : []),
  ]);
  const given = { url: 'http://localhost/', steps: [{ action: 'click', selector: 'a' }] };
  for (const { tool, args, takes = [] } of calls.filter((call) => call.tool !== 'pen_lighthouse')) {
    const input = { ...args, ...Object.fromEntries(takes.map((key) => [key, given[key]])) };
    expect(sharedTools.find(({ name }) => name === tool)?.schema.safeParse(input).success, tool).toBe(true);
  }
});
