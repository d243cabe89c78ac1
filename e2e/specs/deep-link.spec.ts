import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { runPen } from '../harness/cli.ts';
import { loadsExtensionsByFlag, startConsentBrowser } from '../harness/consent-browser.ts';
import { expectError } from '../harness/expect-error.ts';
import { type Pen, startPen, type ToolReply } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';
import { type Account, createAccount, startUserBrowser } from '../harness/user-browser.ts';
import { missingDisplayTools, startVirtualDisplay } from '../harness/virtual-display.ts';
import { AGENT_FLAGS } from '../harness/workday.ts';

/** In a 1280 px window the prompt's buttons are about here; the system's font moves them up or down. */
const BUTTONS = { Cancel: 713, Allow: 803, ys: [306, 286, 266, 326] };
const TWO_WAYS = /chrome:\/\/inspect\/#remote-debugging.*--launch/;
const IN_SNAPSHOT = /# Heap snapshot[\s\S]*\| Order \| 700 \|/;
const IN_CENSUS = /# Heap census[\s\S]*\| Order \| 700 \|/;

let site: Site;
let account: Account;
/** Closed after each test, the last first. */
const opened: { close(): Promise<void> }[] = [];

async function open<T extends { close(): Promise<void> }>(starting: Promise<T>): Promise<T> {
  const started = await starting;
  opened.push(started);
  return started;
}

const agent = (...flags: string[]): Promise<Pen> =>
  open(startPen([...AGENT_FLAGS, ...flags], { home: account.home, env: account.env }));

test.beforeEach(async () => {
  account = createAccount();
  site = await open(
    startSite({
      '/': '<script>class Order {}; window.orders = Array.from({ length: 700 }, () => new Order())</script>',
    }),
  );
});

test.afterEach(async () => {
  for (const each of opened.splice(0).reverse()) await each.close();
  account.remove();
});

test('a launched browser is reached through its pipe', async () => {
  const pen = await open(startPen());
  await pen.text('pen_navigate', { url: site.url });
  expect(await pen.text('pen_heap_snapshot')).toMatch(IN_SNAPSHOT);
  expect(await pen.text('pen_status')).toContain('Deep link: open, through the pipe');
});

test('a profile at a chosen interval lasts its duration, also after short steps', async () => {
  const pen = await agent('--launch', '--headless');
  await pen.text('pen_navigate', { url: site.url });
  const steps = [{ action: 'wait', ms: 10 }];
  const text = await pen.text('pen_cpu_profile', { steps, duration: 1.2, sampleRate: 500 });
  expect(text).toContain('With sampleRate');
  expect(Number(/([\d.]+)s recorded/.exec(text)?.[1])).toBeGreaterThanOrEqual(1.1);
});

test('without a link a snapshot is a census, and the other tools name the two ways to one', async () => {
  const [user, pen] = await Promise.all([open(startUserBrowser(account)), agent()]);
  await pen.text('pen_select_page', { targetId: await user.open(site.url) });
  const census = await pen.text('pen_heap_snapshot');
  expect(census).toMatch(IN_CENSUS);
  expect(census).toMatch(TWO_WAYS);
  for (const tool of ['pen_heap_track', 'pen_heap_sampling'])
    expectError(await pen.call(tool, { action: 'start' }), TWO_WAYS);
  expectError(await pen.call('pen_heap_inspect', { snapshot: /heap-\w+/.exec(census)?.[0] }), /is a census/);

  const misdirected = await agent('--cdp-url', `127.0.0.1:${site.port}`);
  await misdirected.text('pen_select_page', { urlPattern: 'localhost' });
  expectError(
    await misdirected.call('pen_heap_track', { action: 'start' }),
    /No browser answers at --cdp-url/,
  );
});

test('--cdp-url reaches the approved tab and no other', async () => {
  const user = await open(startUserBrowser(account, { flags: ['--remote-debugging-port=0'] }));
  const [port] = readFileSync(join(user.userDataDir, 'DevToolsActivePort'), 'utf8').split('\n');
  const pen = await agent('--cdp-url', `http://127.0.0.1:${port}`);
  const attachedUrls = async (): Promise<string[]> =>
    (await user.cdp.send('Target.getTargets')).targetInfos
      .filter(({ type, attached }) => type === 'page' && attached)
      .map(({ url }) => url);
  const refused = `http://bank.example:${site.port}/`;
  await user.open(refused);
  await user.open(`${site.url}/?unselected`);
  const targetId = await user.open(site.url);
  await pen.text('pen_select_page', { targetId });
  expect(await pen.text('pen_heap_snapshot')).toMatch(IN_SNAPSHOT);
  expect(await pen.text('pen_status')).toContain(`Deep link: open, through --cdp-url 127.0.0.1:${port}`);
  expect(await attachedUrls()).toEqual([`${site.url}/`]);

  await pen.text('pen_heap_sampling', { action: 'start' });
  await user.evaluate(targetId, `location.href = '${refused}'`);
  await expect.poll(attachedUrls).toEqual([]);
  expectError(await pen.call('pen_heap_sampling', { action: 'stop' }), /went to another site/);
  expectError(await pen.call('pen_heap_snapshot'), /not allowed|not an allowed/);
  expect(await attachedUrls()).toEqual([]);
});

test('a --cdp-url that is not loopback is refused before any connection', async () => {
  let connections = 0;
  site.server.on('connection', () => connections++);
  // This address is not loopback, yet a connection to it would arrive at the test's own server.
  for (const scheme of ['http', 'ws']) {
    const { code, stderr } = await runPen(['serve', '--cdp-url', `${scheme}://0.0.0.0:${site.port}`], {
      env: account.env,
    });
    expect(stderr).toMatch(/Error: .*not loopback.*\nCause: .*\nNext: /);
    expect(code).toBe(2);
  }
  expect(connections).toBe(0);
});

test("in the user's browser, Cancel is respected and Allow is asked for once", async () => {
  test.skip(missingDisplayTools().length > 0, `needs ${missingDisplayTools().join(' and ')}`);
  test.skip(!loadsExtensionsByFlag(), 'needs Chromium or Chrome for Testing');
  const display = await open(startVirtualDisplay());
  const [pen] = await Promise.all([agent(), open(startConsentBrowser(account, display, site.url))]);
  await expect.poll(async () => (await pen.call('pen_list_pages')).text).toContain(site.url);
  await pen.text('pen_select_page', { urlPattern: 'localhost' });

  async function answer(button: 'Allow' | 'Cancel', tool: string, args = {}): Promise<ToolReply> {
    const progress: string[] = [];
    let isAnswered = false;
    const reply = pen.call(tool, args, { onprogress: ({ message = '' }) => progress.push(message) });
    reply.catch(() => {}).finally(() => (isAnswered = true));
    await expect.poll(() => progress.join()).toContain('Waiting for the user to press Allow');
    const press = (): boolean => {
      for (const y of BUTTONS.ys) display.xdotool('mousemove', BUTTONS[button], y, 'click', 1);
      return isAnswered;
    };
    // The prompt ignores clicks that come in quick succession.
    await expect.poll(press, { intervals: [1000], timeout: 60_000 }).toBe(true);
    return reply;
  }

  const census = await answer('Cancel', 'pen_heap_snapshot');
  expect(census.text).toMatch(IN_CENSUS);
  expect(census.text).toContain('the user pressed Cancel');
  expect(await pen.text('pen_status')).toMatch(/Deep link: not open.*pressed Cancel/);
  expectError(
    await answer('Cancel', 'pen_heap_track', { action: 'start' }),
    /pressed Cancel[\s\S]*press Allow/,
  );

  expect((await answer('Allow', 'pen_heap_snapshot')).text).toMatch(IN_SNAPSHOT);
  expect(await pen.text('pen_heap_sampling', { action: 'start' })).toContain('Started');
  expect(await pen.text('pen_status')).toContain('Deep link: open, through remote debugging');
});
