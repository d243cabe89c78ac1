import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium, expect, test } from '@playwright/test';
import { findTestBrowser } from '../harness/browser-path.ts';
import { runPen } from '../harness/cli.ts';
import { finalText } from '../harness/jobs.ts';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';
import { EVIDENCE } from '../sites/diagnosis/evidence.ts';

let site: Site;
let pen: Pen;

test.beforeAll(async () => {
  [site, pen] = await Promise.all([startSite(EVIDENCE), startPen(LAUNCHED)]);
});

test.afterAll(async () => {
  await pen.close();
  await site.close();
});

const triage = (path: string): Promise<string> =>
  finalText(pen, 'pen_workflow', { name: 'slow-page-triage', url: site.url + path });
const firstFinding = (text: string): string => /^1\. .*/m.exec(text)?.[0] ?? '';
const fileOf = (reply: string): string => /DevTools opens (.*)/.exec(reply)?.[1] ?? '';

async function analyze(file: string) {
  const { stdout } = await runPen(['analyze', file, '--json'], { env: { PEN_HOME: pen.home } });
  return JSON.parse(stdout);
}

/** Records a reload, and gives the reply and a copy of the file, which PEN knows nothing else about. */
async function traceOf(path: string): Promise<{ reply: string; file: string }> {
  await pen.text('pen_navigate', { url: site.url + path });
  const reply = await pen.text('pen_capture_trace', { reload: true, ignoreCache: true });
  const file = join(pen.home, 'copy.json');
  writeFileSync(file, JSON.stringify(JSON.parse(readFileSync(fileOf(reply), 'utf8')).traceEvents));
  return { reply, file };
}

test('a render through a MessageChannel is traced to its API, whatever ends in between, in every tool', {
  tag: '@timing',
}, async () => {
  const cause = 'The largest paint waits for the slow API request /api/crossings';
  const text = await triage('/sliced');
  expect(firstFinding(text)).toContain(cause);
  expect(text).not.toMatch(/beacon|setTimeout|Likely/);
  expect(firstFinding(await pen.text('pen_trace_insights'))).toBe(firstFinding(text));

  const { reply, file } = await traceOf('/sliced');
  expect(firstFinding(reply)).toContain(cause);
  const { findings, summary } = await analyze(file);
  // A file does not say which script made the element, so it is less sure.
  expect(findings[0]).toMatchObject({
    title: cause,
    rule: 'slow-resource',
    cause: 'slow-request',
    basis: 'likely',
  });
  expect(summary.join()).toMatch(/waited for: .*resources/);
});

test('a queue of requests that changes nothing is no chain', async () => {
  expect(await triage('/prefetching')).not.toContain('serial');
});

test('a shift just after a load counts on an emulated phone, and no more than a screen is reserved for it', {
  tag: '@timing',
}, async () => {
  await pen.text('pen_emulate', { device: 'mobile' });
  try {
    // 300 px of 823 times the whole screen's area, less the margins.
    expect(await triage('/banner')).toMatch(
      /CLS 0\.3[56]\d \(poor\)[\s\S]*div#offer[\s\S]*min-height: 300px/,
    );
    expect(await triage('/banner?tall')).toContain('min-height: 100vh');
  } finally {
    await pen.text('pen_emulate', { device: 'reset' });
  }
});

test('after Early Hints there is one TTFB, which includes the server', { tag: '@timing' }, async () => {
  expect(firstFinding(await triage('/hinted'))).toContain('Slow server');
  const text = await pen.text('pen_trace_insights', { insight: 'lcp' });
  const ttfb = /TTFB (\d\.\d\ds)/.exec(text)?.[1];
  expect(Number.parseFloat(ttfb ?? '')).toBeGreaterThanOrEqual(1.5);
  expect(text).toContain(`first byte ${ttfb} + render delay`);
});

test.describe('with a service worker', { tag: '@timing' }, () => {
  const underWorker = async (path: string): Promise<string> => {
    const steps = [
      { action: 'goto', url: site.url + path },
      { action: 'wait', selector: '#ready' },
    ];
    await pen.text('pen_interact', { steps });
    return triage(path);
  };

  for (const path of ['/held', '/stalled'])
    test(`the worker's delay is not the server's: ${path}`, async () => {
      const text = await underWorker(path);
      expect(firstFinding(text)).toMatch(/service worker held the navigation for (9\d\dms|1\.\d+s)/);
      expect(text).not.toContain('Slow server');
    });

  test('a precached page is not passed off as a first visit', async () => {
    expect(await underWorker('/precached')).toMatch(
      /⚠ A service worker answered 1 of 1 request.*first visit/,
    );
  });
});

test('the time that a dialog is open is no task', { tag: '@timing' }, async () => {
  const browser = await chromium.launch({ executablePath: findTestBrowser() });
  const path = join(pen.home, 'dialog.json');
  try {
    const page = await browser.newPage();
    // The user takes this long to answer.
    page.on('dialog', (dialog) => setTimeout(() => dialog.accept(), 1500));
    await page.goto(`${site.url}/asking`);
    await browser.startTracing(page, { path });
    await page.click('button');
    await browser.stopTracing();
  } finally {
    await browser.close();
  }
  const { metrics, findings } = await analyze(path);
  expect(metrics.durationMs).toBeGreaterThan(1500);
  expect(metrics.tbtMs).toBeLessThan(500);
  expect(findings.filter(({ costMs }) => costMs > 1000)).toEqual([]);
});

test('scripts that may depend on each other are deferred together, and the last in the body blocks nothing', {
  tag: '@timing',
}, async () => {
  const text = await triage('/dependent');
  expect(firstFinding(text)).toContain('Render-blocking script /library.js');
  expect(text).toContain('"defer":["/library.js","/plugin.js","/last.js"]');
  expect(text).not.toContain('Parser-blocking');
});

test('a trace without response headers does not call its document uncompressed', async () => {
  const { file } = await traceOf('/long');
  expect(JSON.stringify((await analyze(file)).findings)).toContain('sent uncompressed');
  const events = JSON.parse(readFileSync(file, 'utf8'));
  for (const { args } of events) delete args?.data?.headers;
  writeFileSync(file, JSON.stringify(events));
  expect(JSON.stringify((await analyze(file)).findings)).not.toContain('compress');
});

test("a dev server's first compile is not blamed on the page, and a handler that stays slow is", {
  tag: '@timing',
}, async () => {
  const text = await triage('/compiled');
  expect(text).toContain('This is a second load');
  expect(text).not.toContain('Slow server');
  expect(firstFinding(await triage('/compiled?slow'))).toContain('Slow server');
});

test('a slow GraphQL request is named by its operation', async () => {
  site.routes['/graphql'] = { body: '{"data":{}}', delayMs: 900 };
  site.routes['/orders'] = `<!doctype html><body><script>
    fetch('/graphql', { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{"query":"query Orders { id }"}' })
      .then(() => { document.body.innerHTML = '<h1>The orders of today</h1>' })</script>`;
  expect(firstFinding(await triage('/orders'))).toMatch(/slow API request \/graphql .*Orders/);
});

test('a list that is made again is the cause of its layout, unless its content is new', async () => {
  site.routes['/list'] =
    `<!doctype html><button id="same">Refresh</button><button id="next">Next</button><ul></ul><script>
    const row = (n) => '<li>Crate ' + n + '<input type="number"><select><option>A<option>B</select>';
    const show = (from) => { document.querySelector('ul').innerHTML = Array.from({ length: 1500 }, (_, n) => row(from + n)).join('') };
    show(0); same.onclick = () => show(0); next.onclick = () => show(1500);</script>`;
  const click = (selector: string): Promise<string> =>
    finalText(pen, 'pen_workflow', { name: 'slow-interaction', steps: [{ action: 'click', selector }] });
  await pen.text('pen_navigate', { url: `${site.url}/list` });
  expect(firstFinding(await click('#same'))).toMatch(
    /1,500 <li> rows are thrown away and made again.* at ul/,
  );
  expect(await click('#next')).not.toContain('made again');
});
