import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { expectError } from '../harness/expect-error.ts';
import { pngSize } from '../harness/png.ts';
import { test, workOn } from '../harness/workday.ts';

const RESTLESS_READS = [
  'page_content',
  'performance_metrics',
  'web_vitals',
  'heap_snapshot',
  'storage',
  'accessibility_check',
  'list_sources',
].map((name) => `pen_${name}`);

const click = (selector: string) => ({ action: 'click', selector });

test('the tab is closed mid-capture', async ({ day, pen }) => {
  const targetId = await workOn(day, pen);
  const recording = pen.call('pen_cpu_profile', { duration: 30 });
  await day.untilLocked();
  await day.user.cdp.send('Target.closeTarget', { targetId });
  expectError(await recording, /The tab is closed/);
  await pen.text('pen_navigate', { url: day.site.url });
  expect(await pen.text('pen_capture_trace', { duration: 1 })).toMatch(/trace-\w+/);
});

test('the tab crashes mid-capture', async ({ day, pen }) => {
  const targetId = await workOn(day, pen);
  const recording = pen.call('pen_capture_trace', { duration: 30 });
  await day.untilLocked();
  void day.user.inTarget(targetId, (session) => session.send('Page.crash')).catch(() => {});
  expectError(await recording, /has crashed/);
  expectError(await pen.call('pen_screenshot'), /has crashed/);
  expect(await pen.text('pen_navigate', { action: 'reload' })).toContain('"Home"');
  expect(await pen.text('pen_capture_trace', { duration: 1 })).toMatch(/trace-\w+/);
});

test('the tab goes to another allowed site mid-capture', async ({ day, pen }) => {
  const targetId = await workOn(day, pen);
  const recording = pen.call('pen_capture_trace', { duration: 3 });
  await day.untilLocked();
  await day.user.evaluate(targetId, `location = 'http://shop.test:${day.site.port}/'`);
  expect(await recording).toMatchObject({ isError: false, text: expect.stringMatching(/trace-\w+/) });
  expect(await pen.text('pen_page_content')).toContain('shop.test');
});

test('a page that keeps reloading', async ({ day, pen }) => {
  day.site.routes['/restless'] = '<h1>Restless</h1><script>setTimeout(() => location.reload(), 20)</script>';
  const targetId = await workOn(day, pen);
  await day.user.evaluate(targetId, `location = '/restless'`);
  for (const tool of RESTLESS_READS) {
    const reply = await pen.call(tool);
    if (reply.isError) expect.soft(reply.text, tool).toMatch(/^Error: The page navigated/);
  }
  day.site.routes['/restless'] = '<h1>At rest</h1>';
  await expect.poll(async () => (await pen.call('pen_page_content')).text).toContain('At rest');
});

test('an open alert, and a page that asks before it is left', async ({ day, pen }) => {
  day.site.routes['/clingy'] =
    `<button onclick="alert('Saved')">Save</button><script>onbeforeunload = (event) => event.preventDefault()</script>`;
  await workOn(day, pen, '/clingy');
  expect(await pen.text('pen_interact', { steps: [click('button')] })).toContain(
    'A dialog is open (alert: "Saved")',
  );
  for (const tool of ['pen_screenshot', 'pen_heap_snapshot', 'pen_cpu_profile'])
    expectError(await pen.call(tool), /waiting on a dialog/);
  expect(await pen.text('pen_console_messages')).toContain('0 messages');
  expect(await pen.text('pen_navigate', { url: day.site.url })).toMatch(
    /"Home"[\s\S]*alert "Saved": dismissed[\s\S]*beforeunload: accepted/,
  );
  await pen.text('pen_interact', {
    steps: [{ action: 'goto', url: `${day.site.url}/clingy` }, click('button'), { action: 'dialog' }],
  });
  expect(await pen.text('pen_navigate', { action: 'close' })).toContain('closed');
});

test('a page in an endless loop', async ({ day, pen }) => {
  day.site.routes['/spin'] = '<title>Spin</title><button onclick="for (;;);">Spin</button>';
  await workOn(day, pen, '/spin');
  expectError(
    await pen.call('pen_interact', { steps: [click('button')] }),
    /has not answered[\s\S]*endless loop/,
  );
  expect(await pen.text('pen_navigate', { action: 'reload' })).toMatch(/"Spin"[\s\S]*ended its process/);
  expect(await pen.text('pen_page_content')).toContain('button "Spin"');
});

test('a hidden tab is pictured and clicked without coming to the front', async ({ day, pen }) => {
  day.site.routes['/back'] = '<button onclick="this.textContent = \'Pressed\'">Press</button>';
  const front = await day.user.open(day.site.url);
  const hidden = await workOn(day, pen, '/back', { background: true });
  expect(await day.user.evaluate(hidden, 'document.hidden')).toBe(true);
  expect(pngSize((await pen.call('pen_screenshot')).images[0].data).width).toBeGreaterThan(500);
  await pen.text('pen_interact', { steps: [click('button')] });
  expect(await pen.text('pen_page_content')).toContain('Pressed');
  expect(await day.user.evaluate(front, 'document.hidden')).toBe(false);
});

test('a 30,000 px page at 2× scale', async ({ day, pen }) => {
  day.site.routes['/tall'] =
    '<body style="margin: 0; height: 30000px; background: linear-gradient(red, blue)">';
  await workOn(day, pen, '/tall');
  await pen.text('pen_emulate', { device: '1200x800@2' });
  const { text, images } = await pen.call('pen_screenshot', { fullPage: true });
  expect(text).toMatch(/⚠ Only the top [\d,]+×8,000 of [\d,]+×30,000/);
  expect(pngSize(images[0].data).height).toBeGreaterThan(1990);
  expect(pngSize(images[0].data).height).toBeLessThanOrEqual(2000);
  expect(pngSize((await pen.call('pen_screenshot')).images[0].data).width).toBeLessThanOrEqual(2000);
});

test('a chrome:// tab', async ({ day, pen }) => {
  const targetId = await workOn(day, pen);
  await day.user.inTarget(targetId, (session) => session.send('Page.navigate', { url: 'chrome://version' }));
  await expect.poll(() => pen.text('pen_list_pages')).not.toContain(targetId);
  expectError(await pen.call('pen_screenshot'), /may not reach/);
  expect(await pen.text('pen_navigate', { url: day.site.url })).toContain('"Home"');
});

test("another extension's frame", async ({ day, pen }) => {
  const folder = join(day.account.dir, 'other-extension');
  const resources = [{ resources: ['frame.html'], matches: ['<all_urls>'] }];
  mkdirSync(folder);
  writeFileSync(join(folder, 'frame.html'), '<script src="frame.js"></script>');
  writeFileSync(join(folder, 'frame.js'), 'parent.postMessage("here", "*")');
  writeFileSync(
    join(folder, 'manifest.json'),
    JSON.stringify({ manifest_version: 3, name: 'Other', version: '1', web_accessible_resources: resources }),
  );
  const { id } = await day.user.cdp.send('Extensions.loadUnpacked', { path: folder });
  const targetId = await workOn(day, pen);
  const addFrame = `document.body.appendChild(document.createElement('iframe')).src = 'chrome-extension://${id}/frame.html'`;
  await day.user.evaluate(targetId, `new Promise((loaded) => { onmessage = () => loaded(); ${addFrame} })`);
  expectError(await pen.call('pen_page_content'), /another extension's frame/);
  await day.user.evaluate(targetId, 'document.querySelector("iframe").remove()');
  await expect.poll(async () => (await pen.call('pen_page_content')).text).toContain('heading "Home"');
});
