import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import { startPen } from '../harness/mcp.ts';
import { createAccount, hostListings, startUserBrowser } from '../harness/user-browser.ts';
import { test, workOn } from '../harness/workday.ts';

/** Chrome stops a service worker that has had nothing to do for 30 s. */
const PAST_IDLE_MS = 33_000;

/** It waits out its idle time while the other tests run. */
const startBystander = async () => {
  const account = createAccount();
  const user = await startUserBrowser(account);
  return { account, user, idle: delay(PAST_IDLE_MS), hostPid: user.host()?.pid };
};
let bystander: Awaited<ReturnType<typeof startBystander>>;

test.beforeAll(async () => {
  bystander = await startBystander();
});

test.afterAll(async () => {
  await bystander.user.close();
  bystander.account.remove();
});

test('the host is killed mid-trace', async ({ day, pen }) => {
  const targetId = await workOn(day, pen);
  await pen.text('pen_emulate', { device: '500x400' });
  const recording = pen.call('pen_capture_trace', { duration: 30 });
  await day.untilLocked();
  const { pid = 0, socket = '' } = day.user.host() ?? {};
  process.kill(pid, 'SIGKILL');
  expectError(await recording, /connection to the browser was lost/);
  expect(await pen.text('pen_capture_trace', { duration: 1 })).toMatch(/trace-\w+/);
  expect(await day.user.evaluate(targetId, 'innerWidth')).not.toBe(500);
  expect(existsSync(socket)).toBe(false);
});

test('the service worker is stopped mid-trace', async ({ day, pen }) => {
  const targetId = await workOn(day, pen);
  await pen.text('pen_emulate', { device: '500x400' });
  const recording = pen.call('pen_capture_trace', { duration: 30 });
  await day.untilLocked();
  await day.user.cdp.send('Target.closeTarget', { targetId: (await day.user.workerTargetId()) ?? '' });
  expectError(await recording, /connection to the browser was lost/);
  expect(await pen.text('pen_capture_trace', { duration: 1 })).toMatch(/trace-\w+/);
  expect(await day.user.evaluate(targetId, 'innerWidth')).not.toBe(500);
});

test('the browser restarts, and a server that started before it finds it', async ({ day, pen }) => {
  await workOn(day, pen);
  await day.user.close();
  await expect.poll(() => hostListings(day.account.home)).toEqual([]);
  const early = await day.agent('early');
  expectError(await early.call('pen_list_pages'), /No browser with the PEN extension is running/);
  day.user = await startUserBrowser(day.account);
  expectError(await pen.call('pen_page_content'), /selected tab is gone/);
  for (const agent of [pen, early])
    expect(await agent.text('pen_navigate', { url: day.site.url })).toContain('"Home"');
});

test('the server is killed mid-trace', async ({ day, pen }) => {
  const targetId = await workOn(day, pen);
  await pen.text('pen_emulate', { device: '500x400', cpuThrottling: 2 });
  void pen.call('pen_capture_trace', { duration: 30 }).catch(() => {});
  await day.untilLocked();
  process.kill(pen.pid, 'SIGKILL');
  await day.untilLocked(false);
  const next = await day.agent('next');
  expect(await next.text('pen_capture_trace', { duration: 1 })).not.toContain('Emulating');
  expect(await day.user.evaluate(targetId, 'innerWidth')).not.toBe(500);
});

test('the server is killed mid-experiment', async ({ day, pen }) => {
  let loads = 0;
  day.site.routes['/tagged.js'] = 'document.title = "Script ran"';
  day.site.routes['/tagged'] = (_request, response) => {
    loads++;
    response
      .writeHead(200, { 'content-type': 'text/html' })
      .end('<script src="/tagged.js"></script><h1>Tagged</h1>');
  };
  await workOn(day, pen, '/tagged');
  void pen
    .call('pen_experiment', { block: ['*tagged.js'], css: 'h1 { display: none }', runs: 20 })
    .catch(() => {});
  await expect.poll(() => loads).toBeGreaterThan(3);
  process.kill(pen.pid, 'SIGKILL');
  await day.untilLocked(false);
  const next = await day.agent('next');
  expect(await next.text('pen_navigate', { url: `${day.site.url}/tagged` })).toContain('Script ran');
  expect(await next.text('pen_page_content')).toContain('heading "Tagged"');
});

test('a stale socket and a broken listing are passed over', async ({ day, pen }) => {
  const run = join(day.account.home, 'run');
  const socket = join(run, '1.sock');
  writeFileSync(socket, '');
  writeFileSync(join(run, '1.json'), JSON.stringify({ version: 1, pid: 1, socket, token: 'old' }));
  writeFileSync(join(run, '2.json'), '{');
  expect(await pen.text('pen_navigate', { url: day.site.url })).toContain('"Home"');
  expect([existsSync(socket), existsSync(join(run, '1.json'))]).toEqual([false, false]);
});

test('the service worker is still there after idling past 30 s', async () => {
  await bystander.idle;
  expect(bystander.user.host()?.pid).toBe(bystander.hostPid);
  const pen = await startPen(['--no-auto-launch'], { home: bystander.account.home });
  expect(await pen.text('pen_list_pages')).toContain('0 tabs in');
  await pen.close();
});
