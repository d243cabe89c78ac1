import { expect, test } from '@playwright/test';
import { expectError, targetIdIn } from '../harness/expect-error.ts';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

let site: Site;
/** Keeps a copy of each list, and fetches only what has changed. */
let pen: Pen;
/** Acts on the same tab. */
let other: Pen;
let release: (() => void) | undefined;

const requests = (args = {}): Promise<string> => pen.text('pen_network_waterfall', args);
const run = (expression: string): Promise<string> => other.text('pen_evaluate', { expression });

test.beforeAll(async () => {
  site = await startSite({
    '/': '<link rel="icon" href="data:,"><title>Quiet</title>',
    '/item.json': '{}',
    '/held': (_request, response) => {
      release = () => response.writeHead(418).end();
    },
  });
  pen = await startPen([...LAUNCHED, '--no-deep']);
  other = await startPen(['--no-auto-launch', '--allow-eval'], { home: pen.home });
});

test.beforeEach(async () => {
  release = undefined;
  const targetId = targetIdIn(await pen.text('pen_navigate', { action: 'new', url: site.url }));
  await other.text('pen_select_page', { targetId });
  expect(await requests()).toContain('1 request,');
});

test.afterAll(async () => {
  await other.close();
  await Promise.all([pen.close(), site.close()]);
});

test('the next list has what another client has just made the page do', async () => {
  for (let made = 1; made <= 20; made++) {
    await run(`console.log('again'), fetch('/item.json?${made}').then((response) => response.text())`);
    expect(await requests()).toContain(`${made + 1} requests,`);
    expect(await requests({ urlFilter: `?${made}` })).toContain('Matching the filters: 1 request,');
    expect(await pen.text('pen_console_messages')).toMatch(new RegExp(`- ${made} messages?\\b`));
  }
});

test('a request that ends while no call runs is listed as ended', async () => {
  await run("void fetch('/held').then((response) => response.text())");
  await expect.poll(() => release).toBeDefined();
  await expect.poll(requests).toMatch(/pending .* \/held/);
  await requests();
  release?.();
  await expect.poll(requests).toMatch(/418 .* \/held/);
});

test('the next list tells of settings, which the page gives no sign of', async () => {
  await other.text('pen_emulate', { cpuThrottling: 2 });
  expect(await requests()).toContain('Emulating: CPU 2× slower');
  await other.text('pen_network_enable', { disableCache: true, clearFirst: false });
  expect(await requests()).toMatch(/1 request,[\s\S]*The cache is disabled/);
  await other.text('pen_network_enable', { disableCache: false, clearFirst: true });
  expect(await requests()).toContain('No requests.');
});

test("another tab has its own list, and a closed tab's is not given again", async () => {
  const first = targetIdIn(await pen.text('pen_select_page', { urlPattern: site.url }));
  await pen.text('pen_navigate', { action: 'new', url: `${site.url}/item.json` });
  expect(await requests()).toContain('item.json');
  await pen.text('pen_select_page', { targetId: first });
  expect(await requests()).not.toContain('item.json');
  await other.text('pen_select_page', { targetId: first });
  await requests();
  await other.text('pen_navigate', { action: 'close' });
  expectError(await pen.call('pen_network_waterfall'), /closed/);
});
