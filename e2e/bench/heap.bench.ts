import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { z } from 'zod';
import { runPen } from '../harness/cli.ts';
import { saveHeapSnapshot, withPlainPage } from '../harness/heap-snapshots.ts';
import { type McpServer, ROOT, removeDir, startPen, tempDir } from '../harness/mcp.ts';
import { startSite } from '../harness/site.ts';
import { beside, median, type Result } from './benchmark.ts';
import { startPeer } from './peer.ts';

const RUNS = 3;
const ORDERS_PER_MB = 700;
const CORPUS_SNAPSHOT = join(ROOT, '../shared/corpus/example.heapsnapshot.gz');

/** Taking the snapshots is most of the time, and the largest needs 14 GB. PEN_SNAPSHOTS names a folder that keeps them for the next run. */
const KEPT = process.env.PEN_SNAPSHOTS;

interface Cost {
  ms: number;
  /** NaN where there is no /proc. */
  peakMiB: number;
}

const startHeapPeer = () => startPeer(['--memoryDebugging'], { node22: true });
const sizeOf = (file: string): string => `${Math.round(statSync(file).size / 1e6)} MB`;

async function snapshotOf(url: string, file: string): Promise<string> {
  if (existsSync(file)) return file;
  await withPlainPage(url, (page) => saveHeapSnapshot(page, `${file}.part`));
  renameSync(`${file}.part`, file);
  return file;
}

/** From starting the server to its reply. */
async function costOf(
  start: () => Promise<McpServer>,
  ask: (server: McpServer) => Promise<string>,
  expected: RegExp,
): Promise<Cost> {
  const began = performance.now();
  const server = await start();
  try {
    const reply = await ask(server);
    const ms = performance.now() - began;
    if (!expected.test(reply)) throw new Error(`The reply is no summary:\n${reply}`);
    const status = `/proc/${server.pid}/status`;
    const peakKiB = existsSync(status) ? /VmHWM:\s*(\d+)/.exec(readFileSync(status, 'utf8'))?.[1] : undefined;
    return { ms, peakMiB: Number(peakKiB) / 1024 };
  } finally {
    await server.close();
  }
}

const penCost = (file: string): Promise<Cost> =>
  costOf(
    () => startPen(['--no-auto-launch', '--project-root', dirname(file)]),
    (pen) => pen.text('pen_open', { file }),
    /Classes by retained size[\s\S]*\| AuditEntry \|/,
  );

const peerCost = (filePath: string): Promise<Cost> =>
  costOf(startHeapPeer, (peer) => peer.text('get_heapsnapshot_summary', { filePath }), /nodeCount/);

async function medianCost(measure: () => Promise<Cost>): Promise<Cost> {
  const costs: Cost[] = [];
  for (let run = 0; run < RUNS; run++) costs.push(await measure());
  return { ms: median(costs.map(({ ms }) => ms)), peakMiB: median(costs.map(({ peakMiB }) => peakMiB)) };
}

async function speed([small, large, huge]: string[]): Promise<Result[]> {
  const files = [small, large, huge];
  const costs: Cost[] = [];
  for (const file of files) costs.push(await medianCost(() => penCost(file)));
  const peer = await medianCost(() => peerCost(large));
  const scaling = files.map((file, index): Result => {
    const { ms, peakMiB } = costs[index];
    const row = {
      name: `${sizeOf(file)}: time, peak memory`,
      pen: `${(ms / 1000).toFixed(2)} s, ${Math.round(peakMiB)} MiB`,
    };
    if (index === 0) return row;
    const limit = (1.3 * statSync(file).size) / statSync(files[index - 1]).size;
    const ratio = Math.max(ms / costs[index - 1].ms, peakMiB / costs[index - 1].peakMiB || 0);
    return { ...row, ratio, target: `≤ ${limit.toFixed(1)}× the row above`, met: ratio <= limit };
  });
  return [
    beside(`${sizeOf(large)}: fresh process to summary`, 'ms', costs[1].ms, peer.ms, 1 / 3),
    ...(peer.peakMiB
      ? [beside(`${sizeOf(large)}: peak memory`, 'MiB', costs[1].peakMiB, peer.peakMiB, 0.5)]
      : []),
    ...scaling,
  ];
}

const penReport = z.object({
  metrics: z.object({ nodeCount: z.number() }),
  sections: z.array(z.object({ title: z.string(), rows: z.array(z.unknown()).optional() })),
});
const penClass = z.object({
  className: z.string(),
  retainedBytes: z.number(),
  location: z.unknown().optional(),
});

/** Two classes may share a name. */
function sumByName(entries: [name: string, bytes: number][]): Map<string, number> {
  const sums = new Map<string, number>();
  for (const [name, bytes] of entries) sums.set(name, (sums.get(name) ?? 0) + bytes);
  return sums;
}

async function agreement(name: string, filePath: string, peer: McpServer, home: string): Promise<Result[]> {
  const { stdout } = await runPen(['analyze', filePath, '--json'], { env: { PEN_HOME: home } });
  const { metrics, sections } = penReport.parse(JSON.parse(stdout));
  const rows = z.array(penClass).parse(sections.find(({ title }) => title.startsWith('Classes'))?.rows);
  const ours = sumByName(rows.map((row) => [row.className, row.retainedBytes]));

  const summary = await peer.text('get_heapsnapshot_summary', { filePath });
  const nodeCount = Number(/"nodeCount": (\d+)/.exec(summary)?.[1]);
  const details = await peer.text('get_heapsnapshot_details', { filePath, pageSize: 10_000 });
  const lines = [...details.matchAll(/^\d+,([\w$]+),\d+,[\d,.]+\skB,([\d,.]+)\skB$/gm)];
  const theirs = sumByName(
    lines.map(([, className, kB]) => [className, Number(kB.replaceAll(',', '')) * 1000]),
  );

  const defined = new Set(rows.filter(({ location }) => location).map(({ className }) => className));
  // A page with no class of its own is compared by the built-in ones. The two split up plain objects differently.
  const builtIn = [...ours.keys()].filter((className) => theirs.has(className) && className !== 'Object');

  // The peer rounds to 0.1 kB, and to 1 kB from 100 kB on. What that may hide is not counted.
  const errors = (defined.size > 0 ? [...defined] : builtIn).map((className) => {
    const expected = theirs.get(className) ?? Number.NaN;
    const rounding = expected < 100_000 ? 50 : 500;
    const error = Math.max(0, Math.abs((ours.get(className) ?? 0) - expected) - rounding) / (expected || 1);
    if (!(error <= 0.01))
      console.error(`${name}: ${className} retains ${ours.get(className)}, not ${expected}`);
    return error;
  });
  const worst = Math.max(...errors);
  return [
    {
      name: `${name}: nodes`,
      pen: String(metrics.nodeCount),
      peer: String(nodeCount),
      target: 'equal',
      met: metrics.nodeCount === nodeCount,
    },
    {
      name: `${name}: largest difference in retained size, ${errors.length} ${defined.size > 0 ? 'page-defined' : 'built-in'} classes`,
      pen: `${(worst * 100).toFixed(2)}%`,
      target: '≤ 1%',
      met: errors.length > 0 && worst <= 0.01,
    },
  ];
}

async function agreements(files: Record<string, string>, home: string): Promise<Result[]> {
  const peer = await startHeapPeer();
  try {
    const results: Result[] = [];
    for (const [name, file] of Object.entries(files))
      results.push(...(await agreement(name, file, peer, home)));
    return results;
  } finally {
    await peer.close();
  }
}

export default async function heap(): Promise<Result[]> {
  const dir = tempDir();
  const site = await startSite({}, join(ROOT, 'e2e/sites/heap'));
  const take = (name: string, path: string) =>
    snapshotOf(site.url + path, join(KEPT ?? dir, `${name}.heapsnapshot`));
  try {
    const stores: string[] = [];
    for (const megabytes of [20, 200, 1000])
      stores.push(await take(`store-${megabytes}`, `/store.html?orders=${megabytes * ORDERS_PER_MB}`));
    const files: Record<string, string> = { 'Small app': await take('app', '/'), Store: stores[0] };
    if (existsSync(CORPUS_SNAPSHOT)) {
      files.Corpus = join(dir, 'corpus.heapsnapshot');
      writeFileSync(files.Corpus, gunzipSync(readFileSync(CORPUS_SNAPSHOT)));
    } else console.error('There is no corpus beside the clone, so its snapshot is skipped.');
    const agreed = await agreements(files, dir);
    return [...(await speed(stores)), ...agreed];
  } finally {
    await site.close();
    removeDir(dir);
  }
}
