import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import type { JSONReport, JSONReportTestResult } from '@playwright/test/reporter';
import { strFromU8, unzipSync } from 'fflate';
import { runNode } from '../harness/cli.ts';
import { LAUNCHED, ROOT, startMcpServer } from '../harness/mcp.ts';
import { type Consumer, installPackedPen } from '../harness/package.ts';
import { type Site, startSite } from '../harness/site.ts';

const EXAMPLE = join(ROOT, 'e2e/example');

let project: Consumer;
let app: Site;

test.describe.configure({ timeout: 300_000 });

test.beforeAll(async () => {
  test.setTimeout(300_000);
  [project, app] = await Promise.all([installPackedPen(EXAMPLE), startSite({}, join(EXAMPLE, 'app'))]);
});

test.afterAll(async () => {
  await app?.close();
  project?.remove();
});

const home = () => ({ PEN_HOME: join(project.dir, 'home') });

function playwright(args: string[], env: Record<string, string> = {}) {
  return runNode(['node_modules/@playwright/test/cli.js', ...args], {
    cwd: project.dir,
    env: { PORT: String(app.port), FORCE_COLOR: '0', ...env },
  });
}

function resultOf({ suites }: JSONReport, file: string): JSONReportTestResult {
  const suite = suites.find(({ title }) => title === file);
  if (!suite) throw new Error(`The report has no ${file}`);
  return suite.specs[0].tests[0].results[0];
}

test("the example's two shards merge into one pass, and one failure that names the leak", async () => {
  const shards = await Promise.all(
    [1, 2].map((shard) =>
      playwright(['test', `--shard=${shard}/2`, `--output=results-${shard}`], {
        CI: '1',
        PLAYWRIGHT_BLOB_OUTPUT_FILE: `blobs/shard-${shard}.zip`,
      }),
    ),
  );
  expect(
    shards.map(({ code }) => code),
    shards.map(({ stdout, stderr }) => stdout + stderr).join('\n'),
  ).toEqual([0, 1]);

  const merged: JSONReport = JSON.parse(
    (await playwright(['merge-reports', '--reporter=json', 'blobs'])).stdout,
  );
  expect(merged.stats).toMatchObject({ expected: 1, unexpected: 1 });

  const gallery = resultOf(merged, 'gallery.spec.ts');
  expect(gallery.error?.message).toMatch(/Verdict: leak[\s\S]*GalleryPanel/);
  expect(gallery.error?.message).toMatch(/resize[\s\S]*app\.js:\d+/);
  expect(gallery.attachments.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['pen_find_leak.md', 'pen_find_leak.html', 'trace']),
  );

  const recording = resultOf(merged, 'cart.spec.ts').attachments.find(
    ({ contentType }) => contentType === 'application/json',
  );
  expect(JSON.parse(readFileSync(recording?.path ?? '', 'utf8')).traceEvents.length).toBeGreaterThan(0);
});

test('parallel workers share no browser or lock, and a missed budget explains itself', async () => {
  cpSync(join(ROOT, 'e2e/sites/playwright'), join(project.dir, 'tests'), { recursive: true });
  const flags = ['--workers=2', '--reporter=list', '--trace=off'];
  const { code, stdout, stderr } = await playwright(['test', 'workers.spec', ...flags]);
  expect(code, stdout + stderr).toBe(0);
  expect(stdout).toContain('2 passed');
});

test("the example type-checks against the package's types", async () => {
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const checked = await runNode([tsc, '--typeRoots', join(ROOT, 'node_modules/@types')], {
    cwd: project.dir,
  });
  expect(checked).toMatchObject({ code: 0, stdout: '' });
});

test('the package and the extension zip carry the licences of what they bundle', async () => {
  const NOTICES = 'THIRD-PARTY-NOTICES.txt';
  const zip = join(project.dir, 'extension.zip');
  await runNode(['.ci/package.mjs', zip], { cwd: ROOT });
  const zipped = unzipSync(readFileSync(zip));
  const packed = (part: string): string => readFileSync(join(project.bin, '../..', part, NOTICES), 'utf8');
  expect(strFromU8(zipped[NOTICES])).toBe(packed('extension'));
  expect(strFromU8(zipped.LICENSE)).toContain('MIT');
  // A copied file, a file inlined as text, and code that only a worker holds.
  for (const name of ['axe-core', 'web-vitals', '@paulirish/trace_engine'])
    expect(packed('extension')).toContain(`\n${name} `);
  expect(packed('extension')).toContain('Mozilla Public License');
  expect(packed('bridge')).toMatch(/\ncomlink [\d.]+ \(Apache-2.0\)[^=]*Apache License/);
  expect(packed('bridge')).not.toMatch(/\n(?:vitest|lighthouse) /);
});

test('the installed pen audits a page', async () => {
  const { code, stdout } = await runNode([project.bin, 'audit', app.url, '--json'], {
    cwd: project.dir,
    env: home(),
  });
  expect(code).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ kind: 'triage', metrics: { lcpMs: expect.any(Number) } });
});

test('the installed pen serves MCP, with its workers and their dependencies', async () => {
  const pen = await startMcpServer(process.execPath, [project.bin, 'serve', ...LAUNCHED], { env: home() });
  try {
    await pen.text('pen_navigate', { url: app.url });
    expect(await pen.text('pen_heap_snapshot')).toMatch(/retained/i);
    app.routes['/stock.json'] = JSON.stringify(Array.from({ length: 5000 }, (_, id) => ({ id })));
    await pen.text('pen_navigate', { url: `${app.url}/stock.json` });
    const id = /out-\w+/.exec(await pen.text('pen_network_request', { urlPattern: 'stock.json' }))?.[0];
    expect(await pen.text('pen_output', { id, jq: 'length' })).toContain('5000');
  } finally {
    await pen.close();
  }
});
