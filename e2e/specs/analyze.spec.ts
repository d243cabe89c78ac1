import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium, expect, test } from '@playwright/test';

import { findTestBrowser } from '../harness/browser-path.ts';
import { runNode, runPen } from '../harness/cli.ts';
import { ROOT, removeDir, tempDir } from '../harness/mcp.ts';
import { startViteApp } from '../harness/vite-app.ts';
import { writeBigTrace } from '../sites/big-trace.ts';

const CORPUS = join(ROOT, '../shared/corpus');

interface Report {
  metrics: Record<string, number>;
  summary?: string[];
  sections?: { type: string; rows: object[] }[];
}

let dir: string;
test.beforeAll(() => {
  dir = tempDir();
});
test.afterAll(() => removeDir(dir));

const analyze = (...args: string[]) =>
  runPen(['analyze', ...args], { cwd: dir, env: { PEN_HOME: join(dir, 'home') } });
const report = async (...files: string[]): Promise<Report> =>
  JSON.parse((await analyze(...files, '--json')).stdout);

function save(name: string, content: string | Uint8Array): string {
  writeFileSync(join(dir, name), content);
  return name;
}

test('every real file gives the values that are listed for it', async () => {
  test.skip(!existsSync(CORPUS), 'There is no ../shared/corpus');
  const index = JSON.parse(readFileSync(join(CORPUS, 'index.json'), 'utf8'));
  for (const { file, expect: listed } of index) {
    const { metrics, sections = [] } = await report(join(CORPUS, file));
    // `fcpTs` is `fcpMs` on the trace's own clock.
    const { topSelfFunction, topSelfBytes, topRetained = [], totalSize, fcpTs: _, ...values } = listed;
    for (const [key, value] of Object.entries<number>({
      ...values,
      ...(totalSize && { totalBytes: totalSize }),
    })) {
      const tolerance = key.endsWith('Ms') ? 1 : key.startsWith('cls') ? 0.001 : 0;
      expect(Math.abs(metrics[key] - value), `${key} of ${file}`).toBeLessThanOrEqual(tolerance);
    }
    const rows = sections.find((section) => section.type === 'table')?.rows ?? [];
    if (topSelfBytes) expect(Object.values(rows[0])).toContain(topSelfBytes);
    for (const [rank, { name, count }] of topRetained.entries())
      expect(Object.values(rows[rank])).toEqual(expect.arrayContaining([name, count]));
    if (topSelfFunction)
      expect((await analyze(join(CORPUS, file))).stdout).toContain(`---|\n| ${topSelfFunction} |`);
  }
});

test('a trace is read in every form that it is saved in', async () => {
  const rounds = writeBigTrace(join(dir, 'plain.json'), 200_000);
  const text = readFileSync(join(dir, 'plain.json'), 'utf8');
  const events = JSON.stringify(JSON.parse(text).traceEvents);
  const forms = [
    save('array', events),
    save('unclosed.json', `${events.slice(0, -1)},\n`),
    save(
      'Trace (1) é #2.json.gz',
      gzipSync(`\ufeff{"metadata":{"source":"DevTools"},"traceEvents":${events}}`),
    ),
    save('powershell.har', Buffer.from(`\ufeff${text}`, 'utf16le')),
  ];
  const { metrics } = await report('plain.json');
  expect(metrics).toMatchObject({ longTasks: rounds, requests: rounds, tbtMs: rounds * 30 });
  for (const form of forms) expect(await report(form)).toMatchObject({ metrics, warnings: [] });
  expect((await analyze(save('cut.json', text.slice(0, -5000)))).stdout).toContain(
    '⚠ The file stops in the middle',
  );
});

test('what cannot be read is refused with the reason', async () => {
  truncateSync(join(dir, save('huge.json', '{"traceEvents":[')), 1_100_000_000);
  const refusals = {
    'huge.json': 'too large',
    [save('broken.json', '{"traceEvents":[{"ph":"X",oops}]}')]: 'damaged',
    [save('empty.json', '{"traceEvents":[]}')]: 'holds no events',
    'missing.json': 'not found',
  };
  for (const [file, reason] of Object.entries(refusals)) {
    const { code, stderr } = await analyze(file);
    expect(code).toBe(2);
    expect(stderr).toMatch(new RegExp(`^Error: .*${reason}.*\nCause: .*\nNext: `));
  }
});

test("another program's trace is not passed as a healthy page", async () => {
  const build = save('build.json', '[{"name":"link","ph":"X","ts":1,"dur":900000,"pid":1,"tid":1}]');
  expect((await analyze(build)).stdout).toContain('⚠ Nothing could be measured');
});

test("Node's profiles are read and compared, with paths in the project", async () => {
  const job = `const spin = (ms) => { for (const end = Date.now() + ms; Date.now() < end; ); };
function parse() { for (const end = Date.now() + Number(process.argv[2]); Date.now() < end; ); }
parse(); spin(50);`;
  save('job.mjs', job);
  for (const ms of ['400', '0'])
    await runNode(['--cpu-prof', `--cpu-prof-name=${ms}.cpuprofile`, 'job.mjs', ms], { cwd: dir });
  expect((await analyze('400.cpuprofile')).stdout).toContain('Hottest: parse (job.mjs:2)');
  const { summary, metrics } = await report('400.cpuprofile', '0.cpuprofile');
  expect(summary?.[0]).toContain('Largest change in self time: parse, -');
  expect(metrics.scriptMsChange).toBe(metrics.scriptMs - metrics.scriptMsBefore);
});

test('two traces are compared by their metrics', async () => {
  const [before, after] = [
    writeBigTrace(join(dir, 'a.json'), 400_000),
    writeBigTrace(join(dir, 'b.json'), 200_000),
  ];
  const { summary, metrics } = await report('a.json', 'b.json');
  expect(metrics).toMatchObject({
    longTasksBefore: before,
    longTasks: after,
    longTasksChange: after - before,
  });
  expect(summary?.[0]).toBe(`TBT ${before * 30}ms → ${after * 30}ms`);
});

test('a trace of a whole browser leaves out its other tabs, and uses the maps that DevTools saved in it', async () => {
  const app = await startViteApp('shop', {
    '/other': '<script>setInterval(() => { fetch("/poll"); performance.mark("otherTab"); }, 50)</script>',
  });
  const browser = await chromium.launch({ executablePath: findTestBrowser() });
  try {
    await (await browser.newPage()).goto(`http://127.0.0.1:${app.port}/other`);
    const page = await browser.newPage();
    await browser.startTracing(page);
    await page.goto(app.url);
    await page.click('#hot');
    const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
    expect(JSON.stringify(traceEvents)).toContain('otherTab');
    const sourceMap = JSON.parse(readFileSync(join(app.root, 'dist/assets/index.js.map'), 'utf8'));
    const url = `${app.url}/assets/index.js`;
    const metadata = { sourceMaps: [{ url, sourceMapUrl: `${url}.map`, sourceMap }] };
    const found = await report(save('devtools.json', JSON.stringify({ metadata, traceEvents })));
    expect(JSON.stringify(found)).not.toMatch(/otherTab|\/poll/);
    expect(found.summary?.join('\n')).toContain(
      `Hottest function: rankProducts (${app.at('src/ranking.ts', 'function rankProducts')})`,
    );
  } finally {
    await browser.close();
    await app.close();
  }
});
