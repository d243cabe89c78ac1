import { readFileSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { join } from 'node:path';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { chromium, expect, test } from '@playwright/test';
import { findTestBrowser } from '../harness/browser-path.ts';
import { runPen } from '../harness/cli.ts';
import { type Pen, removeDir, startPen, tempDir } from '../harness/mcp.ts';
import { startSite } from '../harness/site.ts';
import { harOf, profileOf } from '../sites/captures.ts';

let dir: string;
let pen: Pen;

test.beforeAll(async () => {
  dir = tempDir();
  pen = await startPen(['--project-root', dir]);
});

test.afterAll(async () => {
  await pen.close();
  removeDir(dir);
});

function save(name: string, content: string | Uint8Array): string {
  writeFileSync(join(dir, name), content);
  return name;
}

const piped = (input: string | Uint8Array, ...args: string[]) =>
  runPen(args, { cwd: dir, env: { PEN_HOME: pen.home }, input });

test("Playwright's HAR gives its failures and attached bodies, zipped, piped in or in a folder", async () => {
  const site = await startSite({
    '/': '<p>Shop',
    '/graphql': { body: '{"name":"日本"}', headers: { 'content-type': 'application/json' } },
    '/reset': (request) => request.socket.destroy(),
  });
  const browser = await chromium.launch({ executablePath: findTestBrowser() });
  try {
    for (const name of ['run.har.zip', 'run.har']) {
      const context = await browser.newContext({ recordHar: { path: join(dir, name), content: 'attach' } });
      const page = await context.newPage();
      await page.goto(site.url);
      await page.evaluate(async () => {
        await (await fetch('/graphql', { method: 'POST', body: '{"query":"query Cart { id }"}' })).text();
        await fetch('/reset').catch(() => {});
      });
      await context.close();
    }
  } finally {
    await browser.close();
    await site.close();
  }
  const { stdout } = await piped(readFileSync(join(dir, 'run.har.zip')), 'analyze', '-', '--json');
  for (const file of ['run.har.zip', 'run.har', JSON.parse(stdout).captureId]) {
    expect(await pen.text('pen_open', { file })).toMatch(
      /POST, query Cart[\s\S]*ERR_(EMPTY_RESPONSE|CONNECTION_RESET)/,
    );
    expect(await pen.text('pen_network_request', { file, urlPattern: 'Cart' })).toMatch(
      /query Cart \{ id \}[\s\S]*"name": ?"日本"/,
    );
  }
});

test('a HAR file cannot pass off another file as a body', async () => {
  const har = harOf(1);
  Object.assign(har.log.entries[0].response.content, { _file: save('notes.txt', 'Buy milk') });
  const text = await pen.text('pen_network_request', {
    file: save('a.har', JSON.stringify(har)),
    requestID: 'r1',
  });
  expect(text).toContain('Response body not available');
  expect(text).not.toContain('Buy milk');
});

test("the inspector's answers open as they are saved", async () => {
  const session = new Session();
  session.connect();
  await session.post('Profiler.enable');
  await session.post('Profiler.start');
  await session.post('HeapProfiler.startSampling');
  const kept = JSON.stringify(profileOf(50_000));
  const answers = [await session.post('HeapProfiler.stopSampling'), await session.post('Profiler.stop')];
  session.disconnect();
  const report = async (saved: unknown): Promise<string> =>
    (await pen.text('pen_open', { file: save('saved.json', JSON.stringify(saved)) })).replace(
      /(cpu|heap|out)-\w+/g,
      '',
    );
  for (const result of [...answers, { profile: JSON.parse(kept) }]) {
    const bare = await report(result.profile);
    expect(await report(result)).toBe(bare);
    expect(await report({ id: 7, result })).toBe(bare);
  }
});

test('Brotli opens by its content', async () => {
  const file = save('download', brotliCompressSync(JSON.stringify(harOf(12))));
  expect(await pen.text('pen_open', { file })).toContain('12 requests');
});

test('standard input is a capture or a budget on the command line, and an error through MCP', async () => {
  const file = save('three.har', JSON.stringify(harOf(3)));
  expect((await piped(gzipSync(JSON.stringify(harOf(5))), 'analyze', file, '-')).stdout).toContain(
    'Requests: 3 → 5',
  );
  expect((await piped('{"requests":2}', 'analyze', file, '--budget', '-')).code).toBe(1);
  expect(await piped('', 'analyze', '-')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Standard input is empty'),
  });
  expect((await piped('{"requests":2}', 'analyze', '-', '--budget', '-')).stderr).toContain('given twice');
  expect(await pen.call('pen_open', { file: '-' })).toMatchObject({
    isError: true,
    text: expect.stringContaining('command line only'),
  });
});
