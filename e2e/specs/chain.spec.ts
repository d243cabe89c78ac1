import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from '@playwright/test';
import { expectError, targetIdIn } from '../harness/expect-error.ts';
import { finalText } from '../harness/jobs.ts';
import { LAUNCHED, type Pen, removeDir, startPen, tempDir } from '../harness/mcp.ts';
import type { Site } from '../harness/site.ts';
import { hostListings } from '../harness/user-browser.ts';
import { DEMO_FOLDER, startDemo } from '../sites/demo/demo.ts';

let site: Site;
let pen: Pen;

const click = (selector: string) => ({ action: 'click', selector });

test.beforeAll(async () => {
  site = await startDemo();
  site.routes['/plain'] = '<title>Plain</title><h1>Plain</h1>';
  pen = await startPen([...LAUNCHED, '--no-deep', '--allow-eval']);
});

test.afterAll(async () => {
  await pen.close();
  await site.close();
});

test('lists its tools before any browser runs, and says when it launches one', async () => {
  expect((await pen.client.listTools()).tools.map((tool) => tool.name)).toContain('pen_cpu_profile');
  expect(await pen.text('pen_status')).not.toContain('Chromium');
  expect(hostListings(pen.home)).toEqual([]);
  expect(await pen.text('pen_navigate', { url: site.url })).toMatch(/200 http:[\s\S]*PEN launched/);
});

test('names the planted faults of the demo through the extension alone', async () => {
  await pen.text('pen_navigate', { url: site.url });
  const source = readFileSync(join(DEMO_FOLDER, 'shop.js'), 'utf8').split('\n');
  const line = source.findIndex((text) => text.startsWith('function scoreProducts')) + 1;
  const profile = await pen.text('pen_cpu_profile', { steps: [click('#rank')] });
  expect(profile.split('\n').find((row) => row.startsWith('|') && row.includes('.js:'))).toMatch(
    new RegExp(`scoreProducts.*/shop\\.js:${line}\\b`),
  );

  await pen.text('pen_interact', { steps: Array(7).fill(click('#preview')) });
  expect(await pen.text('pen_heap_snapshot')).toMatch(/census[\s\S]*\| Preview \| 7 \|/i);
  expect(await pen.text('pen_network_waterfall')).toMatch(/404 .*\/api\/reviews/);
  expect(await pen.text('pen_network_blocking')).toContain('/consent.js');

  const { images } = await pen.call('pen_screenshot');
  expect(Buffer.from(images[0].data, 'base64').subarray(1, 4).toString()).toBe('PNG');

  const traceId = /trace-\w+/.exec(await pen.text('pen_capture_trace', { duration: 1 }))?.[0] ?? 'none';
  const files = readdirSync(pen.home, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.includes(traceId),
  );
  const traces = files
    .map((file) => JSON.parse(readFileSync(join(pen.home, file), 'utf8')))
    .filter((json) => json.traceEvents);
  expect(traces[0].traceEvents.some((event) => event.name === 'TracingStartedInBrowser')).toBe(true);
});

test('two clients work on two tabs at once, and share the locks', async () => {
  await pen.text('pen_navigate', { url: `${site.url}/plain` });
  const other = await startPen(['--no-auto-launch', '--allow-eval', '--no-cooldown'], {
    home: pen.home,
    name: 'second-agent',
  });
  await Promise.all([
    pen.text('pen_navigate', { url: `${site.url}/plain?one` }),
    other.text('pen_navigate', { url: `${site.url}/plain?two` }),
  ]);
  const where = (client: Pen) => client.text('pen_evaluate', { expression: 'location.search' });
  const answers = await Promise.all([pen, other, pen, other].map(where));
  expect(answers.map((text) => /\?\w+/.exec(text)?.[0])).toEqual(['?one', '?two', '?one', '?two']);

  const cancel = new AbortController();
  const recording = other
    .call('pen_capture_trace', { duration: 30 }, { signal: cancel.signal })
    .catch(() => 'cancelled');
  await expect.poll(() => pen.text('pen_status')).toContain('second-agent');
  expectError(await pen.call('pen_cpu_profile', { duration: 1 }), /pen_capture_trace \(second-agent/);
  cancel.abort();
  expect(await recording).toBe('cancelled');
  await expect.poll(() => pen.text('pen_status')).not.toContain('second-agent');
  expect(await pen.text('pen_capture_trace', { duration: 1 })).toMatch(/trace-\w+/);
  await other.text('pen_navigate', { action: 'close' });
  await other.close();
});

test('50 MB cross the host intact, and 5 MB the other way', async () => {
  await pen.text('pen_navigate', { url: `${site.url}/plain` });
  const unit = 'pen "é" 😀 <\\> 日本\n';
  const repeats = Math.ceil(50e6 / Buffer.byteLength(unit));
  const digest = (text: string) => createHash('sha256').update(text).digest('hex');
  const payload = unit.repeat(repeats);

  const reply = await finalText(pen, 'pen_evaluate', {
    expression: `({ text: ${JSON.stringify(unit)}.repeat(${repeats}) })`,
  });
  const id = /out-\w+/.exec(reply)?.[0] ?? 'none';
  const stored = readdirSync(pen.home, { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.includes(id),
  );
  expect(
    stored.some((file) => readFileSync(join(pen.home, file), 'utf8').includes(JSON.stringify(payload))),
  ).toBe(true);

  const part = unit.repeat(Math.ceil(repeats / 10));
  const hash = `crypto.subtle.digest('SHA-256', new TextEncoder().encode(${JSON.stringify(part)}))`;
  const hex = `${hash}.then((bytes) => [...new Uint8Array(bytes)].map((byte) => byte.toString(16).padStart(2, '0')).join(''))`;
  expect(await pen.text('pen_evaluate', { expression: hex })).toContain(digest(part));
});

test('bad input gives a three-part error, and the next call works', async () => {
  await pen.text('pen_navigate', { url: `${site.url}/plain` });
  const cases: [string, Record<string, unknown>, RegExp][] = [
    ['pen_navigate', { url: 'file:///etc/hostname' }, /only http and https/],
    ['pen_navigate', { url: 'javascript:alert(1)' }, /only http and https/],
    ['pen_navigate', { wait: 'soon', url: site.url }, /wait.*"soon"/s],
    ['pen_select_page', { targetId: 'NOPE' }, /no tab with the ID "NOPE"/],
    ['pen_network_request', { requestID: 'r999999' }, /r999999/],
    ['pen_heap_diff', { snapshotA: 'heap-000000', snapshotB: 'heap-000001' }, /heap-00000/],
    ['pen_interact', { steps: [{ ...click('#nothing'), ms: 100 }] }, /No element matches "#nothing"/],
    ['pen_interact', { steps: [click('h1[')] }, /not a valid selector/],
    ['pen_interact', { steps: [click('h1'), { action: 'type', selector: 'h1' }] }, /Step 2 is incomplete/],
    ['pen_emulate', { device: 'toaster' }, /no device "toaster"/],
  ];
  for (const [tool, args, what] of cases) {
    expectError(await pen.call(tool, args), what);
    expect(await pen.text('pen_page_content')).toContain('heading "Plain"');
  }
});

test('a closed tab is reported once, and the next call picks another', async () => {
  const targetId = targetIdIn(
    await pen.text('pen_navigate', { action: 'new', url: `${site.url}/plain?doomed` }),
  );
  const other = await startPen(['--no-auto-launch'], { home: pen.home });
  await other.text('pen_select_page', { targetId });
  await other.text('pen_navigate', { action: 'close' });
  await other.close();
  expectError(await pen.call('pen_screenshot'), /The tab is closed/);
  expect(await pen.text('pen_page_content')).toContain('No tab was selected, so PEN chose');
});

test("the host's socket and listing are the owner's alone", () => {
  test.skip(process.platform === 'win32', 'Windows has no file modes.');
  const [{ socket, pid }] = hostListings(pen.home);
  for (const path of [socket, dirname(socket), join(pen.home, 'run', `${pid}.json`)])
    expect(statSync(path).mode & 0o077).toBe(0);
});

for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
  test(`a launched browser does not outlive ${signal}`, async () => {
    const home = tempDir();
    const doomed = await startPen(LAUNCHED, { home });
    await doomed.text('pen_list_pages');
    const [{ userDataDir = '' }] = hostListings(home);
    process.kill(doomed.pid, signal);
    // The host ends when its browser does.
    await expect.poll(() => hostListings(home)).toEqual([]);
    if (signal === 'SIGKILL') {
      const next = await startPen(LAUNCHED, { home });
      await next.text('pen_list_pages');
      await next.close();
    }
    await expect.poll(() => existsSync(userDataDir)).toBe(false);
    removeDir(home);
  });
}

test('a browser that cannot start is explained', async () => {
  for (const [browser, what] of [
    ['/no/such/browser', /no browser at/],
    [process.execPath, /did not start/],
  ] as const) {
    const broken = await startPen([...LAUNCHED, '--browser', browser]);
    expectError(await broken.call('pen_list_pages'), what);
    await broken.close();
  }
});
