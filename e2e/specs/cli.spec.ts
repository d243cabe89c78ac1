import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { runNode, runPen } from '../harness/cli.ts';
import { ROOT, removeDir, tempDir } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

const SCRIPT_DELAY_MS = 600;

let site: Site;
let cwd: string;

test.beforeAll(async () => {
  cwd = tempDir();
  site = await startSite({
    '/': '<!doctype html><title>Slow</title><script src="/slow.js"></script><h1>Slow</h1>',
    '/slow.js': { body: '', delayMs: SCRIPT_DELAY_MS },
    '/quick': '<!doctype html><title>Quick</title><h1>Quick</h1>',
    '/stuck': () => {},
  });
});

test.afterAll(async () => {
  await site.close();
  removeDir(cwd);
});

const env = () => ({ PEN_HOME: join(cwd, 'home') });
const pen = (...args: string[]) => runPen(args, { cwd, env: env() });

function budgetFile(limits: unknown): string {
  writeFileSync(join(cwd, 'budget.json'), JSON.stringify(limits));
  return 'budget.json';
}

test('npm start triages the demo shop', { tag: '@timing' }, async () => {
  const { code, stdout } = await runNode(['--import', 'tsx', 'e2e/sites/demo/start.ts'], {
    cwd: ROOT,
    env: env(),
  });
  expect(code).toBe(0);
  expect(stdout).toMatch(/^\d\. .*Render-blocking script \/consent\.js/m);
  expect(stdout).toMatch(/^\d\. .*Layout shift/m);
  expect(stdout).toContain('404 /api/reviews');
});

test('an audit over its budget exits 1, with only JSON on stdout and a self-contained HTML report', async () => {
  const budget = budgetFile({ lcpMs: SCRIPT_DELAY_MS / 2, requests: 10 });
  const flags = ['--json', '--html', 'out/report.html', '--budget', budget];
  const { code, stdout, stderr } = await pen('audit', site.url, ...flags);
  expect(code).toBe(1);
  const report = JSON.parse(stdout);
  expect(report).toMatchObject({
    kind: 'triage',
    metrics: { cls: 0 },
    budget: { status: 'over', checks: [{ status: 'over' }, { status: 'within' }] },
  });
  expect(report.findings[0].rule).toBe('render-blocking');
  expect(report.metrics.lcpMs).toBeGreaterThan(SCRIPT_DELAY_MS);
  expect(report.metrics).not.toHaveProperty('inpMs');
  expect(stderr).toMatch(/✗ lcpMs is .*, over its budget of 300ms/);

  const html = readFileSync(join(cwd, 'out/report.html'), 'utf8');
  expect(html).toMatch(/Over budget[\s\S]*Render-blocking script \/slow\.js/);
  expect(html).toContain('<figure');
  expect(html).not.toMatch(/<script|<link|src="http/);
});

test('an audit within its budget exits 0', { tag: '@timing' }, async () => {
  const flags = ['--workflow', 'js-bloat-check', '--budget', budgetFile({ scripts: 0 })];
  const { code, stdout, stderr } = await pen('audit', `${site.url}/quick`, ...flags);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  expect(stdout).toMatch(/Verdict: healthy[\s\S]*Budget met/);
});

test('call runs a tool on a page, and a budget that it cannot check exits 2', async () => {
  const flags = ['--headless', '--output', 'page.png', '--budget', budgetFile({ lcpMs: 1000 })];
  const { code, stdout } = await pen('call', 'screenshot', '--url', `${site.url}/quick`, ...flags);
  expect(code).toBe(2);
  expect(stdout).toContain('lcpMs was not measured');
  expect(readFileSync(join(cwd, 'page.png')).subarray(1, 4).toString()).toBe('PNG');
});

test('bad input exits 2 and says what to do', async () => {
  const cases: [string[], RegExp][] = [
    [['audit'], /missing required argument/],
    [['audit', 'ftp://localhost/'], /only http/],
    [['audit', site.url, '--workflow', 'fast'], /slow-page-triage/],
    [['audit', site.url, '--budget', budgetFile({ lcpMs: '2s' })], /"lcpMs" must be a number/],
    [['audit', site.url, '--steps', '[{action}]'], /--steps is not valid JSON/],
    [['call', 'screenshoot'], /Did you mean pen_screenshot\?/],
    [['call', 'cpu_profile', '--duration', 'long'], /duration/],
  ];
  for (const [args, message] of cases)
    expect(await pen(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) });
});

test('an interrupted audit ends its browser', async () => {
  test.skip(process.platform === 'win32', 'Windows has no signal that a child can handle.');
  const scratch = tempDir();
  const requested = new Promise((resolve) => site.server.once('request', resolve));
  const running = runPen(['audit', `${site.url}/stuck`], { cwd, env: { ...env(), TMPDIR: scratch } });
  await requested;
  expect(readdirSync(scratch)).not.toEqual([]);
  running.child.kill('SIGINT');
  expect((await running).code).toBe(130);
  expect(readdirSync(scratch).filter((name) => name.startsWith('pen'))).toEqual([]);
  removeDir(scratch);
});
