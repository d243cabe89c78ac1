import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Run } from '../../model/experiment/run.ts';
import type { Finding, Report } from '../../report/report.ts';
import { answerOf, delays, gains } from './judge.ts';
import { type Attempt, outcomeOf } from './outcome.ts';
import { withOutcome } from './report.ts';
import { planTest } from './test-plan.ts';

const url = 'http://localhost/';
const script: Finding = {
  rule: 'render-blocking',
  severity: 'critical',
  basis: 'traced',
  title: 'Script blocks',
  costMs: 800,
  requests: [`${url}a.js`],
  next: { tool: 'pen_experiment', args: { url, defer: ['/a.js'] } },
};
const shift: Finding = { rule: 'layout-shift', severity: 'warning', title: 'Banner shifts' };
const remark: Finding = { rule: 'caching', severity: 'info', title: 'Not cached' };
const report: Report = {
  kind: 'triage',
  title: 'Triage',
  verdict: '2 problems, first: Script blocks',
  pageUrl: url,
  metrics: { lcpMs: 1000 },
  findings: [script, shift, remark],
};

const loads = (lcpMs: number[], more: Partial<Run> = {}): Run[] =>
  lcpMs.map((value) => ({ metrics: { lcpMs: value }, errors: [], textLength: 100, ...more }));
const control = loads([1000, 1020]);
const fixed = (changed: Run[], before = control): Attempt => {
  return {
    change: 'deferred /a.js',
    control: before,
    changed,
    moved: gains('load', script, before, changed),
  };
};
const held = (changed: Run[]): Attempt => {
  return { change: '/a.js', control, changed, moved: delays('load', control, changed) };
};
const after = (fix?: Attempt, hold?: Attempt): Report =>
  withOutcome(report, outcomeOf(report.metrics, fix, hold), 5);

test('a fix that gains confirms its finding, and says what broke', () => {
  const confirmed = after(fixed(loads([200, 220], { errors: [{ text: 'jQuery is not defined' }] })));
  expect(confirmed.findings?.[0]).toMatchObject({
    basis: 'confirmed',
    next: { args: { url, save: 'before' } },
  });
  expect(confirmed.metrics.deltaLcpMs).toBe(-800);
  expect(confirmed.warnings?.[0]).toContain('1 new error ("jQuery is not defined")');
});

test('a gain from missing content confirms nothing', () => {
  const blank = after(fixed(loads([200, 220], { textLength: 5 })));
  expect(blank.findings?.[0].basis).toBe('traced');
  expect(blank.warnings?.[0]).toContain('shows less of the page');
});

test('a fix that fails does not clear a request that the paint waits for', () => {
  const needed = after(fixed(loads([990, 1010])), held(loads([2000, 2030])));
  expect(needed.findings?.[0].basis).toBe('confirmed');
  expect(needed.summary?.[0]).toContain('not shown to help');
});

test('a suspect whose hold moves the paint part of the way is neither confirmed nor demoted', () => {
  const [first] = after(fixed(loads([990, 1010])), held(loads([1490, 1520]))).findings ?? [];
  expect(first.rule).toBe('render-blocking');
  expect(first.basis).not.toBe('confirmed');
  expect(first.severity).not.toBe('info');
});

test('a suspect that moves nothing goes behind the other problems, and the verdict follows', () => {
  const refuted = after(fixed(loads([990, 1010])), held(loads([1000, 1300])));
  expect(refuted.verdict).toBe('1 problem: Banner shifts');
  expect(refuted.findings?.map(({ rule, severity }) => `${rule} ${severity}`)).toEqual([
    'layout-shift warning',
    'render-blocking info',
    'caching info',
  ]);
});

test('noise, or loads that do not have the problem, demote nothing', () => {
  for (const attempt of [fixed(loads([300, 1100])), fixed(loads([200, 210]), loads([200, 210]))]) {
    expect(after(attempt)).toMatchObject({ verdict: report.verdict, findings: report.findings });
    expect(after(attempt).summary?.[0]).toContain('neither confirmed nor ruled out');
  }
});

test('noisy loads that do not overlap are a yes once there are four of each', () => {
  expect(answerOf([2200, 2900], [1300, 2000], 700)).toBe('open');
  expect(answerOf([2200, 2900, 2500, 2550], [1300, 2000, 1500, 1600], 700)).toBe('yes');
});

test('only a wait for a request is tested by holding it back', () => {
  const edit = { ...script, next: { tool: 'pen_experiment', args: { url, save: 'before' } } };
  expect(planTest(report, edit)).toEqual({ cost: 'load', hold: '/a.js' });
  expect(planTest(report, { ...edit, rule: 'long-task' })).toContain('an edit that the browser cannot make');
});

test('loads that overlap are never a yes, and an effect as large as needed is never a no', () => {
  const values = fc.array(fc.nat(3000), { minLength: 2, maxLength: 4 });
  fc.assert(
    fc.property(values, values, fc.integer({ min: 1, max: 1000 }), (a, b, needed) => {
      expect(answerOf([...a, b[0]], b, needed)).not.toBe('yes');
      expect(
        answerOf(
          a.map((value) => value + needed),
          a,
          needed,
        ),
      ).not.toBe('no');
    }),
    { seed: 1 },
  );
});
