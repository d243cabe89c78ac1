import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { NEEDLE_USER, NOISE, startNoisySite } from '../harness/noisy-site.ts';
import type { Site } from '../harness/site.ts';

let site: Site;
let pen: Pen;

const outputId = (text: string): string => /out-[\da-f]+/.exec(text)?.[0] ?? 'no output ID';
const fencedJson = (text: string) => JSON.parse(/```json\n(.*)\n```/.exec(text)?.[1] ?? '');

/** Calls a tool, and holds its reply to the default bounds. */
async function bounded(tool: string, args: Record<string, unknown> = {}, lines = 100): Promise<string> {
  const text = await pen.text(tool, args);
  expect(text.split('\n').length, `lines of ${tool}`).toBeLessThanOrEqual(lines);
  expect(Buffer.byteLength(text), `bytes of ${tool}`).toBeLessThanOrEqual(8000);
  return text;
}

test.beforeAll(async () => {
  site = await startNoisySite();
  pen = await startPen([...LAUNCHED, '--allow-eval', '--resources']);
  await pen.text('pen_navigate', { url: site.url });
  await pen.text('pen_interact', { steps: [{ action: 'wait', selector: '#done', ms: 30_000 }] });
});

test.afterAll(async () => {
  await pen?.close();
  await site?.close();
});

test('the one error is among 5,000 messages, and the 2 MB line is clipped but kept whole', async () => {
  const reply = await bounded('pen_console_messages');
  expect(reply).toContain('planted failure');
  const id = outputId(reply);
  expect(await bounded('pen_output', { id, search: 'processed item' })).toContain('of 4,998 matches');
  const found = await bounded('pen_output', { id, search: 'MIDDLEMARK' });
  expect(found).toContain('xMIDDLEMARKy');
  const start = Number(/^(\d+):\d+: /m.exec(found)?.[1]);
  const window = await bounded('pen_output', { id, start, column: -100 });
  expect(Number(/characters \S+ of ([\d,]+)/.exec(window)?.[1].replaceAll(',', ''))).toBeGreaterThan(
    NOISE.lineChars,
  );
  expect(await bounded('pen_console_messages', { textFilter: 'MIDDLEMARK' })).toMatch(
    /x… \(\+1,99\d,\d+ chars\)/,
  );
});

test('the one failed request is among 500, and jq reaches every row', async () => {
  const reply = await bounded('pen_network_waterfall', {}, 120);
  expect(reply).toMatch(/404.*\/api\/missing|\/api\/missing.*404/);
  const jq = '[.sections[].rows[]? | .url | select(contains("/api/"))] | unique | length';
  expect(fencedJson(await bounded('pen_output', { id: outputId(reply), jq }))).toBe(NOISE.requests - 1);
});

test('a value deep in a 3 MB body comes back by jq and by search', async () => {
  const reply = await bounded('pen_network_request', { urlPattern: 'users.json' });
  expect(fencedJson(reply).users.at(-1)).toMatch(/… 29,9\d\d more items/);
  expect(reply).toContain('email: string|null');
  const id = outputId(reply);
  expect(fencedJson(await bounded('pen_output', { id, jq: `.users[${NEEDLE_USER}].profile.note` }))).toBe(
    'deep needle',
  );
  expect(await bounded('pen_output', { id, search: 'deep needle' })).toContain(`"id":${NEEDLE_USER}`);
  expect(await pen.call('pen_output', { id, jq: '.users.id' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('users: [30,000 × {id: number'),
  });
});

test('credentials are in no reply and no stored output', async () => {
  const replies = [
    await bounded('pen_network_request', { urlPattern: 'users.json' }),
    await bounded('pen_network_waterfall', { urlFilter: 'users' }, 120),
    await bounded('pen_storage', { type: 'cookies' }),
    await bounded('pen_storage'),
  ];
  for (const reply of replies) expect(reply).toContain('[masked]');
  const folder = join(pen.home, 'outputs');
  const stored = readdirSync(folder).map((file) => readFileSync(join(folder, file), 'utf8'));
  expect([...replies, ...stored].flatMap((text) => text.match(/planted-\w+/g) ?? [])).toEqual([]);
});

test('a jq program that never ends is stopped, while the server goes on answering', async () => {
  const id = outputId(
    await bounded('pen_evaluate', { expression: 'Array.from({length: 9000}, (_, i) => i)' }),
  );
  let stopped = false;
  const endless = pen.call('pen_output', { id, jq: 'last(repeat(1))' }).finally(() => {
    stopped = true;
  });
  await pen.client.ping();
  expect(stopped).toBe(false);
  expect((await endless).text).toContain('The jq program was stopped');
  expect(fencedJson(await pen.text('pen_output', { id, jq: '.[8999]' }))).toBe(8999);
});

test('stored outputs are resources too', async () => {
  const id = outputId(await pen.text('pen_console_messages'));
  const read = async (path: string) =>
    (await pen.client.readResource({ uri: `pen://outputs/${path}` })).contents[0];
  const holds = (part: string) => ({ text: expect.stringContaining(part) });
  for (const path of ['list', 'recent']) expect(await read(path)).toMatchObject(holds(id));
  expect(await read(id)).toMatchObject(holds('processed item 500 '));
  expect(await read(`${id}/range?start=-5`)).toMatchObject(holds('processed item 4999 '));
  expect(await read(`${id}/search?q=item%20\\d%20&context=0&occurrence=3`)).toMatchObject(
    holds('match 3 of 10'),
  );
  await expect(read('out-00000000')).rejects.toThrow('There is no output');
  expect((await pen.client.listResourceTemplates()).resourceTemplates).toHaveLength(3);
});

test('the other tools stay in their bounds on that page', async () => {
  const reading = ['status', 'list_pages', 'page_content', 'network_blocking', 'web_vitals', 'list_sources'];
  for (const name of [
    ...reading,
    'accessibility_check',
    'collect_garbage',
    'heap_snapshot',
    'css_coverage',
    'output',
  ])
    await bounded(`pen_${name}`);
  await bounded('pen_performance_metrics', {}, 50);
  await bounded('pen_search_source', { query: 'console' });
  await bounded('pen_evaluate', { expression: `'z'.repeat(${NOISE.lineChars})` });
  await bounded('pen_cpu_profile', { duration: 1 });
  const steps = [{ action: 'reload' }, { action: 'wait', selector: '#done', ms: 30_000 }];
  const file = /trace-[\da-f]+/.exec(await bounded('pen_capture_trace', { steps }, 120))?.[0];
  await bounded('pen_trace_insights', { file }, 150);
  await bounded('pen_interact', { steps });
});
