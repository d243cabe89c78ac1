import { rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runPen } from '../harness/cli.ts';
import { removeDir, startPen, tempDir } from '../harness/mcp.ts';
import { writeBigTrace } from '../sites/big-trace.ts';
import { startSlowLoadSite } from '../sites/slow-load/site.ts';
import { beside, median, type Result, timeMs } from './benchmark.ts';
import { startPeer } from './peer.ts';

const RUNS = 3;
const seconds = (ms: number): string => `${(ms / 1000).toFixed(2)} s`;

/** The first run of each includes loading its trace engine, and is listed by itself too. */
async function reloadToInsights(): Promise<Result[]> {
  const site = await startSlowLoadSite();
  const times = { pen: [] as number[], peer: [] as number[] };
  const timeUntil = (expected: RegExp, reply: () => Promise<string>): Promise<number> =>
    timeMs(async () => {
      const text = await reply();
      if (!expected.test(text)) throw new Error(`The reply has no insights:\n${text}`);
    });
  const pen = await startPen();
  try {
    await pen.text('pen_navigate', { url: site.url });
    for (let run = 0; run < RUNS; run++)
      times.pen.push(
        await timeUntil(/LCP is img#hero/, () => pen.text('pen_capture_trace', { reload: true })),
      );
  } finally {
    await pen.close();
  }
  const peer = await startPeer();
  try {
    const opened = await peer.text('new_page', { url: site.url });
    const pageId = Number(/(\d+): .*\[selected\]/.exec(opened)?.[1]);
    const args = { pageId, reload: true, autoStop: true };
    for (let run = 0; run < RUNS; run++)
      times.peer.push(await timeUntil(/LCPBreakdown/, () => peer.text('performance_start_trace', args)));
  } finally {
    await peer.close();
    await site.close();
  }
  return [
    beside('Reload to first insights, first call', 'ms', times.pen[0], times.peer[0], 0.7),
    beside(`Reload to first insights, median of ${RUNS}`, 'ms', median(times.pen), median(times.peer), 0.7),
  ];
}

async function largeFiles(): Promise<Result[]> {
  const dir = tempDir();
  const file = join(dir, 'trace.json');
  const analyze = () => runPen(['analyze', file, '--json'], { env: { PEN_HOME: dir } });
  const timeAt = async (megabytes: number): Promise<number> => {
    const rounds = writeBigTrace(file, megabytes * 1e6);
    let output = { stdout: '', stderr: '' };
    const ms = await timeMs(async () => {
      output = await analyze();
    });
    const { longTasks, requests } = JSON.parse(output.stdout || '{"metrics":{}}').metrics;
    if (longTasks !== rounds || requests !== rounds)
      throw new Error(
        `Expected ${rounds} long tasks and requests, got ${longTasks} and ${requests}. ${output.stderr}`,
      );
    rmSync(file);
    return ms;
  };
  try {
    const [small, large, huge] = [await timeAt(30), await timeAt(300), await timeAt(600)];
    writeFileSync(file, '{"traceEvents":[');
    truncateSync(file, 1_100_000_000);
    let refused = false;
    const refusalMs = await timeMs(async () => {
      refused = (await analyze()).stderr.includes('too large');
    });
    return [
      { name: '`pen analyze`, 30 MB trace', pen: seconds(small) },
      {
        name: '`pen analyze`, 300 MB trace',
        pen: seconds(large),
        ratio: large / small,
        target: '≤ 12× the 30 MB time',
        met: large <= small * 12,
      },
      {
        name: '`pen analyze`, 600 MB trace',
        pen: seconds(huge),
        ratio: huge / large,
        target: '≤ 2.5× the 300 MB time',
        met: huge <= large * 2.5,
      },
      {
        name: 'Refusing a 1.1 GB trace',
        pen: seconds(refusalMs),
        target: '≤ 2 s',
        met: refused && refusalMs <= 2000,
      },
    ];
  } finally {
    removeDir(dir);
  }
}

export default async function benchmark(): Promise<Result[]> {
  return [...(await reloadToInsights()), ...(await largeFiles())];
}
