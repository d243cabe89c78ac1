import { expect, test } from '@playwright/test';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

let site: Site;
let pen: Pen;

const messages = (args: Record<string, unknown> = {}) => pen.text('pen_console_messages', args);
const run = (expression: string) => pen.text('pen_evaluate', { expression });

test.beforeAll(async () => {
  site = await startSite({
    '/': '<title>Quiet</title>',
    '/early': '<script>\nconsole.error("before anyone looked");\nnull.boom;\n</script><title>Early</title>',
    '/opener': '<a href="/early" target="_blank">Open</a>',
    '/worker.js': 'console.warn("from the worker"); Promise.reject(new Error("worker rejection"));',
    '/frame': '<script>console.log("from the frame")</script>',
  });
  site.routes['/family'] =
    `<iframe src="http://127.0.0.1:${site.port}/frame"></iframe><script>new Worker('/worker.js')</script>`;
  pen = await startPen([...LAUNCHED, '--no-deep', '--allow-eval']);
});

test.afterAll(async () => {
  await pen.close();
  await site.close();
});

test('has the errors from before PEN attached', async () => {
  await pen.text('pen_navigate', { url: `${site.url}/opener` });
  await pen.text('pen_interact', { steps: [{ action: 'click', selector: 'a' }] });
  await expect.poll(() => pen.text('pen_list_pages')).toMatch(/\| Early \| \S+ \| in front(, attached)? \|/);
  await pen.text('pen_select_page', { urlPattern: '/early' });
  const text = await messages();
  expect(text).toMatch(/error: before anyone looked .*\/early:2/);
  expect(text).toMatch(
    /error: Uncaught TypeError: Cannot read properties of null \(reading 'boom'\) .*\/early:3/,
  );
});

test('covers workers and cross-origin frames, once each', async () => {
  await pen.text('pen_navigate', { url: `${site.url}/family` });
  await expect.poll(messages).toContain('3 messages: 1 error, 1 warning');
  const text = await messages();
  expect(text).toMatch(/warning \(worker .*worker\.js\): from the worker/);
  expect(text).toMatch(/error \(worker .*\): Uncaught \(in promise\) Error: worker rejection/);
  expect(text).toMatch(/log \(iframe http:\/\/127\.0\.0\.1.*\): from the frame/);
});

test('formats, groups, filters and clears', async () => {
  await pen.text('pen_navigate', { url: site.url });
  await run(`for (let i = 0; i < 250; i++) console.log('tick');
    console.info('%c%s has %d', 'color: red', 'Cart', 3, { a: 1, b: [2] }, new Map([['k', 1]])); console.warn('careful')`);
  const all = await messages();
  expect(all).toContain('252 messages (3 distinct)');
  expect(all).toContain('log ×250: tick');
  expect(all).toContain('info: Cart has 3 {a: 1, b: Array(1)} Map(1) {"k" => 1}');
  for (const filter of [{ level: 'warning' }, { textFilter: 'CAREFUL' }, { last: 1 }]) {
    expect(await messages(filter)).toMatch(/1 selected\.\s+- warning: careful\s*$/);
  }
  await run('console.warn("careful")');
  expect(await messages({ clear: true })).toContain('253 messages');
  expect(await messages()).toContain('0 messages');
});

test('a full buffer keeps the error and counts what it dropped', async () => {
  await pen.text('pen_navigate', { url: site.url });
  await run('console.error("the first"); for (let i = 0; i < 10_500; i++) console.log("line " + i)');
  const text = await messages();
  const [held, dropped] = [/([\d,]+) messages:/, /([\d,]+) older messages/].map((pattern) =>
    Number(pattern.exec(text)?.[1].replace(',', '')),
  );
  expect(held + dropped).toBe(10_501);
  expect(dropped).toBeGreaterThan(0);
  expect(text).toContain('error: the first');
  expect(text).toContain('line 10499');
});
