import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import { PEN_BIN, startMcpServer } from '../harness/mcp.ts';
import { startUserBrowser } from '../harness/user-browser.ts';
import { AGENT_FLAGS, test, workOn } from '../harness/workday.ts';

test('PEN detaches when idle, unless a recording or an emulation is in force', async ({ day, pen }) => {
  const idleAfter = (seconds: number) =>
    day.user.inExtension(
      `chrome.storage.local.set({ settings: { version: 1, idleDetachSeconds: ${seconds} } })`,
    );
  const attached = async () => (await day.attachedUrls()).map((url) => url.split('?')[1]).sort();
  await idleAfter(1);
  await workOn(day, pen, '/?emulated');
  await pen.text('pen_emulate', { cpuThrottling: 2 });
  const recorder = await day.agent('recorder');
  await workOn(day, recorder, '/?recorded');
  const cancel = new AbortController();
  void recorder.call('pen_capture_trace', { duration: 30 }, { signal: cancel.signal }).catch(() => {});
  await day.untilLocked();
  await workOn(day, pen, '/?idle');
  await expect.poll(attached).toEqual(['emulated', 'recorded']);
  cancel.abort();
  await expect.poll(attached).toEqual(['emulated']);
  await pen.text('pen_select_page', { urlPattern: 'emulated' });
  await pen.text('pen_emulate', { device: 'reset' });
  await expect.poll(attached).toEqual([]);
  expect(await pen.text('pen_page_content')).toContain('heading "Home"');
  await idleAfter(120);
});

test('DevTools is recording at the same time', async ({ day, pen }) => {
  const targetId = await workOn(day, pen);
  await day.user.inTarget(targetId, async (devtools) => {
    await devtools.send('Tracing.start', { traceConfig: { includedCategories: ['devtools.timeline'] } });
    expectError(await pen.call('pen_capture_trace', { duration: 1 }), /the Performance panel/);
    // The user's own recording is unharmed.
    const complete = new Promise((resolve) => devtools.once('Tracing.tracingComplete', resolve));
    await devtools.send('Tracing.end');
    await complete;
  });
  expect(await pen.text('pen_capture_trace', { duration: 1 })).toMatch(/trace-\w+/);
});

test('two profiles at once', async ({ day, pen }) => {
  const second = await startUserBrowser(day.account, { profile: 'second' });
  try {
    const tabs = {
      first: await day.user.open(`${day.site.url}/?first`),
      second: await second.open(`${day.site.url}/?second`),
    };
    expect(await pen.text('pen_list_pages')).toContain('2 tabs in 2 browsers');
    for (const [name, targetId] of Object.entries(tabs)) {
      await pen.text('pen_select_page', { targetId });
      expect(await pen.text('pen_evaluate', { expression: 'location.search' })).toContain(name);
    }
  } finally {
    await second.close();
  }
});

test('of 50 open tabs only the one in use is attached', async ({ day, pen }) => {
  // Windows opened by one page share its process, which keeps this quick.
  const opener = await day.user.open(`${day.site.url}/?opener`);
  const expression = 'open("/?tab" + (window.opened = (window.opened ?? 0) + 1) + "-end"), 0';
  await day.user.inTarget(opener, async (session) => {
    for (let tab = 1; tab < 50; tab++)
      await session.send('Runtime.evaluate', { expression, userGesture: true });
  });
  await expect.poll(() => pen.text('pen_list_pages'), { timeout: 60_000 }).toContain('50 tabs');
  await pen.text('pen_select_page', { urlPattern: 'tab7-end' });
  expect(await pen.text('pen_page_content')).toContain('heading "Home"');
  expect(await day.attachedUrls()).toEqual([`${day.site.url}/?tab7-end`]);
});

test('an unwritable store', async ({ day, pen }) => {
  // A file in a folder's place stops root too.
  const folders = ['captures', 'outputs'].map((name) => join(day.account.home, name));
  await workOn(day, pen);
  for (const folder of folders) {
    rmSync(folder, { recursive: true, force: true });
    writeFileSync(folder, '');
  }
  const long = await pen.text('pen_evaluate', { expression: 'Array.from({ length: 9000 }, (_, n) => n)' });
  expect(long).toMatch(/not kept/);
  expectError(await pen.call('pen_capture_trace', { duration: 1 }), /PEN_HOME/);
  for (const folder of folders) {
    rmSync(folder);
    mkdirSync(folder, { mode: 0o700 });
  }
  expect(await pen.text('pen_capture_trace', { duration: 1 })).toMatch(/trace-\w+/);
});

test('a full store', async ({ day }) => {
  test.skip(process.platform === 'win32', 'needs ulimit');
  // Past this limit on a file's size, writes fail half-way, as they do on a full disk.
  const limited = ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, PEN_BIN, 'serve', ...AGENT_FLAGS];
  const pen = await startMcpServer('sh', limited, { env: day.account.env, onStderr: () => {} });
  try {
    await workOn(day, pen);
    const long = await pen.text('pen_evaluate', { expression: 'Array.from({ length: 9000 }, (_, n) => n)' });
    expect(long).toMatch(/not kept/);
    expectError(await pen.call('pen_capture_trace', { reload: true, duration: 1 }), /disk is full/);
    expectError(await pen.call('pen_capture_trace', { reload: true, duration: 1 }), /disk is full/);
    expect(await pen.text('pen_page_content')).toContain('heading "Home"');
  } finally {
    await pen.close();
  }
});
