import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { build } from 'vite';
import { runPen } from '../harness/cli.ts';
import { LAUNCHED, type Pen, ROOT, startPen } from '../harness/mcp.ts';
import type { Site } from '../harness/site.ts';
import { startViteApp, type ViteApp } from '../harness/vite-app.ts';
import { boxFont } from '../sites/diagnosis/assets.ts';
import { startSlowLoadSite } from '../sites/slow-load/site.ts';

const spin = (ms: number): string => `const end = Date.now() + ${ms}; while (Date.now() < end);`;

let app: ViteApp;
let slow: Site;
let pen: Pen;

test.beforeAll(async () => {
  [app, slow] = await Promise.all([
    startViteApp('shop', {
      '/restless': `<p>Restless<script>setInterval(function poll() { ${spin(70)} }, 200)</script>`,
      '/crawling': `<p>Crawling<script>(function step(at) { ${spin(150)} document.body.style.marginLeft = (at % 99) + 'px'; requestAnimationFrame(step); })(0)</script>`,
      '/moved': { status: 302, headers: { location: '/advert' }, delayMs: 300 },
      '/advert': `<!doctype html><main style="height:400px">Text</main><script>
new PerformanceObserver(() => setTimeout(() => {
  const frame = Object.assign(document.createElement('iframe'), { height: 300, onload: () => { frame.id = 'ready'; } });
  frame.src = 'http://127.0.0.1:' + location.port + '/restless';
  document.body.prepend(frame);
}, 100)).observe({ type: 'paint' });</script>`,
    }),
    startSlowLoadSite(),
  ]);
  pen = await startPen([...LAUNCHED, '--no-deep', '--allow-eval', '--project-root', app.root]);
});

test.afterAll(async () => {
  await pen.close();
  await Promise.all([app.close(), slow.close()]);
});

const open = (url: string): Promise<string> => pen.text('pen_navigate', { url });
const click = (id: string) => ({ action: 'click', selector: `#${id}` });
const fileOf = (reply: string): string => /DevTools opens (.*)/.exec(reply)?.[1] ?? '';
const findingWith = (reply: string, part: string): string =>
  reply.split('\n').find((line) => /^\d+\. /.test(line) && line.includes(part)) ??
  `None has ${part}:\n${reply}`;
const insight = (name: string): Promise<string> => pen.text('pen_trace_insights', { insight: name });

async function metricsOf(reply: string): Promise<Record<string, number>> {
  const { stdout } = await runPen(['analyze', fileOf(reply), '--json'], { env: { PEN_HOME: pen.home } });
  return JSON.parse(stdout).metrics;
}

async function expectPagesOwnVitals(reply: string): Promise<void> {
  const own = await pen.text('pen_evaluate', { expression: '[observed.lcpMs, observed.cls].join(" and ")' });
  const [, lcpMs, cls] = (/([\d.]+) and ([\d.]+)/.exec(own) ?? []).map(Number);
  const metrics = await metricsOf(reply);
  // The page is told times in steps of 4 ms.
  expect(Math.abs(metrics.lcpMs - lcpMs)).toBeLessThanOrEqual(8);
  expect(metrics.lcpMs - metrics.fcpMs).toBeGreaterThan(900);
  expect(cls).toBeGreaterThan(0.02);
  expect(metrics.cls).toBeCloseTo(cls, 3);
}

// First, because a new browser treats its first page differently.
test('the first trace of a browser ends although its page never rests', { tag: '@timing' }, async () => {
  await open(`${app.url}/restless`);
  expect(await pen.text('pen_capture_trace', { duration: 1 })).toMatch(/^1\. .*poll \(\/restless:1\)/m);
});

test.describe('in a minified build', { tag: '@timing' }, () => {
  test.beforeEach(() => open(app.url));

  test('the hot function comes first by its original name and line, also once V8 has optimised it', async () => {
    const hottest = `Hottest: rankProducts (${app.at('src/ranking.ts', 'function rankProducts')})`;
    await pen.text('pen_interact', { steps: [click('hot')] });
    const text = await pen.text('pen_cpu_profile', { steps: [click('hot')], sampleRate: 100 });
    expect(text).toContain(hottest);
    expect(text).toContain('sampleRate needs the deep link');
    await open(`${slow.url}/app.js`);
    expect(await pen.text('pen_open', { file: /cpu-\w+/.exec(text)?.[0] })).toContain(hottest);
  });

  test('a slow click names its handler, and a forced reflow the line that reads the layout', async () => {
    const reply = await pen.text('pen_capture_trace', { steps: [click('slow'), click('reflow')] });
    expect(findingWith(reply, 'button#slow')).toContain(
      `handleCheckout (${app.at('src/checkout.ts', 'handleCheckout')})`,
    );
    expect(reply).toMatch(/input delay .* \+ processing .* \+ presentation/);
    const reflow = `resizeRows (${app.at('src/rows.ts', 'offsetHeight')})`;
    expect(findingWith(reply, 'thrashing')).toContain(reflow);
    expect(findingWith(await insight('ForcedReflow'), 'thrashing')).toContain(reflow);
    expect(await insight('lcp')).toContain('Not measured: no page load was recorded');
    const metrics = await metricsOf(reply);
    expect(metrics.inpMs).toBeGreaterThanOrEqual(300);
    expect(metrics).not.toHaveProperty('lcpMs');
  });

  test('a worker is profiled as a thread of its own', async () => {
    const text = await pen.text('pen_cpu_profile', {
      steps: [click('worker'), { action: 'wait', text: 'Indexed' }],
    });
    expect(text).toContain(`Hottest: buildIndex (${app.at('src/indexer.ts', 'function buildIndex')})`);
    expect(text).toContain('JavaScript time of Worker /assets/indexer.js');
  });

  test('a tab in the background is measured as if it were in front', async () => {
    await pen.text('pen_navigate', { action: 'new', url: `${slow.url}/app.js` });
    await pen.text('pen_select_page', { urlPattern: app.url });
    expect(await pen.text('pen_web_vitals', { waitMs: 0 })).toContain('⚠ The tab');
    const reply = await pen.text('pen_capture_trace', { steps: [click('slow')] });
    expect(findingWith(reply, 'button#slow')).toContain('handleCheckout');
    await pen.text('pen_navigate', { action: 'close' });
    await pen.text('pen_select_page', { urlPattern: slow.url });
  });
});

test.describe('a load', { tag: '@timing' }, () => {
  test("has the LCP and CLS of the page's own observers, and their causes", async () => {
    await open(slow.url);
    const reply = await pen.text('pen_capture_trace', { reload: true, ignoreCache: true, duration: 3 });
    await expectPagesOwnVitals(reply);
    const text = await pen.text('pen_trace_insights', { topN: 20 });
    expect(text).toMatch(/LCP is img#hero \/hero\.png: first byte .* load delay .* load .* render delay/);
    expect(text).toMatch(/unsized \/hero\.png/);
    expect(text).toContain('The LCP image /hero.png is discovered late: a script adds it');
    expect(text).toMatch(/only after render-blocking \/blocking\.js .* a 900ms setTimeout in boot/);
    expect(text).toMatch(/Found: .*render-blocking/);
    expect(findingWith(text, 'hydrate')).toContain('/app.js:1');
    expect(await insight('third-party')).toMatch(/\| 127\.0\.0\.1\S* \| \d+ms/);
    expect(await insight('image-delivery')).toContain('Oversized image: /hero.png');
    expect(text).toMatch(/\| hydration \| \S+ \| 1 \|/);
    expect(text).not.toContain('Failed');
    const { traceEvents } = JSON.parse(readFileSync(fileOf(reply), 'utf8'));
    expect(traceEvents[0].name).toBe('TracingStartedInBrowser');
  });

  test('is followed into another process', async () => {
    await open(`http://127.0.0.1:${app.port}/`);
    const steps = [
      click('hot'),
      { action: 'goto', url: slow.url },
      { action: 'wait', selector: '#hero' },
      { action: 'wait', ms: 1200 },
    ];
    const reply = await pen.text('pen_capture_trace', { steps });
    await expectPagesOwnVitals(reply);
    expect(await pen.text('pen_trace_insights')).toMatch(/\| hydrate \|.*\/app\.js:1 /);
    const { traceEvents } = JSON.parse(readFileSync(fileOf(reply), 'utf8'));
    const paint = traceEvents.find(({ name }: { name: string }) => name === 'firstContentfulPaint');
    expect(paint.pid).not.toBe(traceEvents[0].pid);

    // On a busy machine Chrome begins to trace the new process too late for these.
    const late = join(app.root, 'late.json');
    const kept = traceEvents.filter(({ name }) => name !== 'navigationStart' && name !== 'CommitLoad');
    writeFileSync(late, JSON.stringify({ traceEvents: kept }));
    await expectPagesOwnVitals(`DevTools opens ${late}`);
  });

  test('is charged for its redirect, and a shift for the frame that was put in', async () => {
    const steps = [
      { action: 'goto', url: `${app.url}/moved` },
      { action: 'wait', selector: '#ready' },
      { action: 'wait', ms: 300 },
    ];
    await pen.text('pen_capture_trace', { steps });
    expect(await insight('DocumentLatency')).toMatch(
      /1 redirect before the page starts to load \(([3-9]\d\dms|[\d.]+s)\)/,
    );
    expect(await insight('viewport')).toContain('Not measured: it needs a phone');
    expect(await insight('cls')).toMatch(/Layout shift .* injects iframe/);
    expect(await pen.text('pen_cpu_profile', { duration: 1 })).toContain(
      `of Frame http://127.0.0.1:${app.port}/restless`,
    );
  });
});

test('polyfills, a module in two bundles, a font and a chain of stylesheets are found', async () => {
  const bundle = async (name: string): Promise<void> => {
    const entry = join(app.root, `${name}.js`);
    writeFileSync(entry, `import ${JSON.stringify(join(ROOT, 'node_modules/core-js/es/array/index.js'))};`);
    const lib = { entry, name, formats: ['iife' as const], fileName: () => `${name}.js` };
    await build({
      root: app.root,
      configFile: false,
      logLevel: 'error',
      build: { lib, sourcemap: true, emptyOutDir: false },
    });
  };
  await Promise.all([bundle('one'), bundle('two')]);
  Object.assign(app.routes, {
    '/old':
      '<link rel="stylesheet" href="/a.css"><script src="/one.js"></script><script src="/two.js"></script><p>Old',
    '/a.css': { delayMs: 150, body: '@import "/b.css";' },
    '/b.css': { delayMs: 150, body: '@font-face{font-family:x;src:url(/x.ttf)}p{font-family:x}' },
    '/x.ttf': { delayMs: 300, body: boxFont(500) },
  });
  await open(`${app.url}/old`);
  await pen.text('pen_capture_trace', { reload: true, ignoreCache: true });
  expect(await insight('legacy-js')).toContain('Array.prototype.');
  expect(await insight('duplicated-js')).toContain('core-js ×2');
  expect(await insight('request-chain')).toContain('/a.css → /b.css');
  expect(await insight('font-display')).toContain('/x.ttf');
  expect(await insight('caching')).toContain('/one.js');
});

test('an animation that draws few frames is not taken for a page at rest', { tag: '@timing' }, async () => {
  await open(`${app.url}/crawling`);
  await pen.text('pen_capture_trace', { duration: 2 });
  expect(await insight('frames')).toContain('requestAnimationFrame loop: step (/crawling:1)');
});

test('a request that a service worker passes on is counted once', async () => {
  Object.assign(slow.routes, {
    '/relay.js': `oninstall = () => skipWaiting(); onactivate = () => clients.claim();
      onfetch = (event) => event.request.url.includes('/relayed') && event.respondWith(fetch(event.request));`,
    '/relayed': `<link rel="icon" href="data:,"><h1>Relayed</h1><script src="/relayed.js"></script>`,
    '/relayed.js': { body: `// ${'x'.repeat(50_000)}`, headers: { 'cache-control': 'no-store' } },
  });
  await open(`${slow.url}/relayed`);
  const expression = `navigator.serviceWorker.register('/relay.js', { scope: '/relayed' }).then(() => 1)`;
  await pen.text('pen_evaluate', { expression });
  await expect
    .poll(() => pen.text('pen_evaluate', { expression: 'navigator.serviceWorker.controller?.state' }))
    .toContain('activated');
  expect(await pen.text('pen_capture_trace', { reload: true })).toMatch(/2 requests, 50\.\d kB/);
});

test('a page that is stuck is not reported as idle', async () => {
  await open(`${slow.url}/app.js`);
  await pen.text('pen_evaluate', { expression: `setTimeout(() => { ${spin(9000)} }, 50)` });
  await expect
    .poll(() => pen.text('pen_cpu_profile', { duration: 1 }))
    .toContain('in the middle of a very long task');
});

test('an unknown insight or trace is refused with the choices', async () => {
  expect(await pen.call('pen_trace_insights', { insight: 'speed' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('forced-reflow'),
  });
  expect((await pen.call('pen_trace_insights', { file: 'trace-00000000' })).isError).toBe(true);
});
