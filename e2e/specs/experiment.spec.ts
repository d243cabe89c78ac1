import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@playwright/test';
import { finalText } from '../harness/jobs.ts';
import { LAUNCHED, type Pen, removeDir, startPen, tempDir } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';
import { intervalOf, SCRIPT_DELAY_MS, startExperimentSite } from '../sites/experiment.ts';

let site: Site;
let pen: Pen;
let project: string;

test.beforeAll(async () => {
  project = tempDir();
  [site, pen] = await Promise.all([
    startExperimentSite(),
    startPen([...LAUNCHED, '--allow-eval', '--project-root', project]),
  ]);
});

test.afterAll(async () => {
  await Promise.all([pen.close(), site.close()]);
  removeDir(project);
});

const experiment = (args: Record<string, unknown>) => finalText(pen, 'pen_experiment', args);
const pageState = () =>
  pen.text('pen_evaluate', {
    expression: '[location.pathname, window.slow, document.adoptedStyleSheets.length].join()',
  });

/** Resolves when the page is requested for the second warm-up, which is the variant's. */
function variantLoading(): Promise<void> {
  let seen = 0;
  return new Promise((resolve) =>
    site.server.on('request', ({ url }) => url === '/' && ++seen === 2 && resolve()),
  );
}

test('blocking a script that delays the paint is improved, and the tab comes back as it was', {
  tag: '@timing',
}, async () => {
  await pen.text('pen_navigate', { url: `${site.url}/start` });
  const reply = await experiment({ url: site.url, block: ['*/slow.js'] });
  expect(reply.split('\n')[1]).toBe('Verdict: improved');
  expect(reply).toContain('Variant: blocked /slow.js.');
  expect(reply).not.toContain('New errors');
  const [low, high] = intervalOf(reply, 'LCP');
  expect(low).toBeLessThanOrEqual(-SCRIPT_DELAY_MS);
  expect(high).toBeGreaterThanOrEqual(-SCRIPT_DELAY_MS);
  expect(await pageState()).toContain('/start,true,0');
});

test('deferring a stylesheet and a script paints sooner, and still loads both', {
  tag: '@timing',
}, async () => {
  const reply = await experiment({ url: `${site.url}/styled`, defer: ['slow.', 'dot.svg'], runs: 3 });
  expect(reply).toContain('Verdict: improved');
  expect(reply).toContain('deferred /slow.css, /slow.js, /dot.svg');
  expect(reply).toContain('| Requests | 4 | 4 |');
});

test.describe('a page that streams, and calls an API on another port', { tag: '@timing' }, () => {
  let api: Site;
  /** For each load, whether its first half called the API before its second half was sent. */
  let streamed: boolean[] = [];
  const url = (): string => `${site.url}/streamed`;

  test.beforeAll(async () => {
    let called = (): void => {};
    api = await startSite({
      '/dish': (_request, response) => {
        called();
        response.writeHead(200, { 'access-control-allow-origin': '*' }).end('Soup');
      },
    });
    site.routes['/streamed'] = async (_request, response) => {
      response.writeHead(200, { 'content-type': 'text/html' });
      response.write(
        `<script src="/pixel.js"></script><h1>Menu</h1><script>fetch('${api.url}/dish')</script>`,
      );
      const call = new Promise<boolean>((resolve) => {
        called = () => resolve(true);
      });
      streamed.push(await Promise.race([call, sleep(2000, false)]));
      response.end('<p>End</p>');
    };
    await pen.text('pen_navigate', { url: `${site.url}/start` });
  });
  test.afterAll(() => api.close());

  test('does both while a script is deferred', async () => {
    streamed = [];
    expect(await experiment({ url: url(), defer: ['pixel.js'], runs: 2 })).toContain('deferred /pixel.js');
    expect(new Set(streamed)).toEqual(new Set([true]));
  });

  test('gets no verdict when its document is replaced, which stops both', async () => {
    const reply = await experiment({
      url: url(),
      override: [{ url: '/streamed', body: '<h1>Menu</h1>' }],
      runs: 2,
    });
    expect(reply.split('\n')[1]).toBe('Verdict: inconclusive');
    expect(reply).toMatch(/The control does not behave like a plain load: .*its LCP is/);
    expect(reply).not.toContain('| LCP |');
  });
});

test('CSS that reserves the room of a late banner removes its shift', { tag: '@timing' }, async () => {
  const reply = await experiment({ url: `${site.url}/banner`, css: '#slot { height: 300px }', runs: 2 });
  expect(reply).toMatch(/- CLS fell by [\d.]+ \(100%\)/);
});

test("an override from a file speeds up a click, keeps the server's delay, and shows the error that it brings", {
  tag: '@timing',
}, async () => {
  writeFileSync(join(project, 'fast.js'), 'buy.onclick = () => { document.title = "Bought" }; checkout();');
  const override = [{ url: 'button.js', file: 'fast.js' }];
  const reply = await experiment({
    url: `${site.url}/button`,
    steps: [{ action: 'click', selector: '#buy' }],
    override,
    runs: 3,
  });
  expect(reply).toMatch(/\| INP \|.*\| better \|/);
  expect(reply).not.toMatch(/\| Load event \|.*\| lower \|/);
  expect(reply.split('\n')[1]).toBe('Verdict: mixed');
  expect(reply).toContain('⚠ The variant introduced 1 error');
  expect(reply).toMatch(/ReferenceError: checkout is not defined.*\/button\.js:1/);
});

test('a baseline shows a real edit, and a change of conditions', { tag: '@timing' }, async () => {
  site.routes['/edited'] = '<script src="/slower.js"></script><h1>Edited</h1>';
  // One stalled load of five stretches the interval, so the gain has to outlast a stall.
  site.routes['/slower.js'] = { body: '', delayMs: 1500 };
  expect(await experiment({ url: `${site.url}/edited`, save: 'Before/1' })).toContain(
    '{"against":"Before/1"}',
  );
  site.routes['/edited'] = '<h1>Edited</h1>';
  await pen.text('pen_emulate', { device: '800x600' });
  const reply = await experiment({ against: 'Before/1' });
  await pen.text('pen_emulate', { device: 'reset' });
  expect(reply).toContain('Verdict: improved');
  expect(reply).toMatch(/⚠ The conditions differ.*emulation was none, is viewport 800x600/);
  expect((await pen.call('pen_experiment', { against: 'typo' })).text).toContain(
    'Saved baselines: Before/1.',
  );
});

test('a pattern that matches nothing is an error that lists what the page requests', async () => {
  const reply = await pen.call('pen_experiment', { url: site.url, block: ['pixel', 'analytics'] });
  expect(reply.isError).toBe(true);
  expect(reply.text).toMatch(/block pattern "analytics" matched nothing.*\/slow\.js, \/pixel\.js/s);
});

test('a cancelled experiment restores the tab', async () => {
  await pen.text('pen_navigate', { url: `${site.url}/start` });
  const cancel = new AbortController();
  const inVariant = variantLoading();
  const running = pen.call(
    'pen_experiment',
    { url: site.url, block: ['slow.js'], css: 'h1{color:red}' },
    { signal: cancel.signal },
  );
  await inVariant;
  cancel.abort();
  await expect(running).rejects.toThrow();
  await expect(async () => expect(await pageState()).toContain('/start,true,0')).toPass();
});

test('override needs --allow-eval, and a server that dies leaves nothing behind', async () => {
  await pen.text('pen_navigate', { url: `${site.url}/start` });
  const other = await startPen(['--no-auto-launch'], { home: pen.home });
  const refused = await other.call('pen_experiment', { override: [{ url: 'slow.js', body: '' }] });
  expect(refused.text).toMatch(/override is turned off.*--allow-eval/s);

  await other.text('pen_select_page', { urlPattern: '/start' });
  const inVariant = variantLoading();
  const running = other.call('pen_experiment', { url: site.url, block: ['slow.js'], css: 'h1{color:red}' });
  await inVariant;
  process.kill(other.pid, 'SIGKILL');
  await expect(running).rejects.toThrow();
  await expect(async () => expect(await pageState()).toContain('/start,true,0')).toPass();
  await pen.text('pen_navigate', { url: site.url });
  expect(await pageState()).toContain('/,true,0');
});
