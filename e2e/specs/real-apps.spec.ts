import { expect, test } from '@playwright/test';
import { attemptAlone } from '../real/attempt.ts';
import { at } from '../real/case.ts';
import { describeFacts, grade } from '../real/grade.ts';
import { type Served, serveApp } from '../real/serve.ts';
import { linesOf, sourcesOf } from '../real/sources.ts';
import { APPS, byApp, faultOf, selectTrials, TRIALS } from '../real/trials.ts';

const SLICE = [
  'react-dev/serial-fetches',
  'react-dev/icons-weight',
  'react-dev/costly-render',
  'react-prod/serial-fetches',
  'react-prod/icons-weight',
  'react-dev/scroll-listener',
  'react-dev/interval',
  'react-prod/context-value',
  'react-prod/width-transition',
  'react-prod/resize-listener',
];

/** Time to install and build an app on first use. */
const PREPARE_MS = 600_000;

test("every case's places and fixes fit its app", () => {
  for (const app of APPS) expect(sourcesOf(app).has('package.json')).toBe(true);
  for (const trial of TRIALS) {
    for (const facts of faultOf(trial)?.names ?? [])
      expect(describeFacts(facts, trial.app.project)).not.toBe('');
  }
});

test('only a first warning at a line of the right function is graded right', () => {
  const [faulty, fixed] = selectTrials({ parts: ['react-dev/interval$', 'react-dev/interval-fixed$'] });
  const [first, last] = linesOf(faulty.app.project, at('src/pages/Clock.jsx', 'useEffect(() =>'));
  expect(last - first).toBe(4);
  const outcome = (text: string, trial = faulty): string => grade(trial, { text, isError: false }).outcome;
  const leak = (findings: string): string => `Verdict: leak\n${findings}`;
  expect(outcome(leak(`1. [warning] A timer\n   Set at src/pages/Clock.jsx:${last}`))).toBe('right');
  expect(outcome(leak(`1. [warning] A timer at src/pages/Clock.jsx:${last + 1}`))).toBe('wrong');
  expect(outcome(leak(`1. [warning] A timer at node_modules/x/Clock.jsx:${first}`))).toBe('wrong');
  expect(outcome(leak(`1. [info] A timer at Clock.jsx:${first}`))).toBe('wrong');
  expect(outcome(leak(`1. [warning] A Map\n2. [warning] A timer at Clock.jsx:${first}`))).toBe('wrong');
  expect(outcome('Verdict: no leak\n1. [info] History grows', fixed)).toBe('right');
  expect(outcome('Verdict: inconclusive', fixed)).toBe('wrong');
  expect(outcome(leak('1. [warning] A Map'), fixed)).toBe('false alarm');
});

for (const [app, trials] of byApp(selectTrials({ parts: SLICE.map((name) => `${name}$`) })))
  test.describe(app.name, () => {
    let served: Served;

    test.beforeAll(async () => {
      test.setTimeout(PREPARE_MS);
      served = await serveApp(app);
    });

    test.afterAll(() => served?.close());

    for (const trial of trials)
      test(`${trial.workflow}: ${trial.subject.name}`, async () => {
        const { outcome, reason, text } = await attemptAlone(served, trial);
        expect(outcome, `${reason}\n${text}`).toBe('right');
      });
  });
