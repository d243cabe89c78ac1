import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { type Pen, startPen } from '../harness/mcp.ts';
import { startSite } from '../harness/site.ts';
import { createAccount, startUserBrowser, type UserBrowser } from '../harness/user-browser.ts';
import { AGENT_FLAGS } from '../harness/workday.ts';
import type { Benchmark, Result } from './benchmark.ts';

const CALLS = 5000;

/** Growth from the first sample to the last that still counts as flat. */
const FLAT = { share: 0.1, mb: 2 };

const PAGE = `<!doctype html><title>Chatty</title><button onclick="this.textContent = Date.now()">Press</button><script>
let n = 0;
async function chatter() {
  for (;;) {
    console.log('tick ' + n, { n });
    if (++n % 100 === 0) console.error(new Error('failure ' + n));
    await (await fetch('/api?n=' + n)).text();
  }
}
for (let loop = 0; loop < 4; loop++) chatter();
</script>`;

/** Tool, arguments, and how many of every 1,000 calls. */
const MIX: [string, Record<string, unknown>, number][] = [
  ['pen_evaluate', { expression: '({ n, title: document.title })' }, 380],
  ['pen_status', {}, 150],
  ['pen_list_pages', {}, 150],
  ['pen_performance_metrics', {}, 100],
  ['pen_page_content', {}, 100],
  ['pen_storage', {}, 50],
  ['pen_select_page', { urlPattern: 'no such tab' }, 30],
  ['pen_console_messages', {}, 10],
  ['pen_network_waterfall', {}, 10],
  ['pen_screenshot', {}, 10],
  ['pen_output', {}, 5],
  ['pen_web_vitals', { waitMs: 0 }, 2],
  ['pen_interact', { steps: [{ action: 'click', selector: 'button' }] }, 1],
  ['pen_cpu_profile', { duration: 1 }, 1],
  ['pen_heap_snapshot', {}, 1],
];

async function thousandCalls(pen: Pen): Promise<void> {
  const calls = MIX.flatMap(([tool, args, count]) => Array.from({ length: count }, () => ({ tool, args })));
  // A stride with no factor in common with 1,000 visits each once, in mixed order.
  for (const index of calls.keys()) {
    const { tool, args } = calls[(index * 387) % calls.length];
    const { isError, text } = await pen.call(tool, args);
    if (isError !== (tool === 'pen_select_page')) throw new Error(`${tool}: ${text}`);
  }
}

async function nodeMb(folder: string, pid = 0): Promise<number> {
  const answer = join(folder, `${pid}.json`);
  rmSync(answer, { force: true });
  writeFileSync(join(folder, `${pid}.ask`), '');
  await expect.poll(() => existsSync(answer)).toBe(true);
  const { heapUsed, external } = JSON.parse(readFileSync(answer, 'utf8'));
  return (heapUsed + external) / 1e6;
}

async function workerMb(user: UserBrowser): Promise<number> {
  return user.inTarget((await user.workerTargetId()) ?? '', async (session) => {
    await session.send('HeapProfiler.collectGarbage');
    return (await session.send('Runtime.getHeapUsage')).usedSize / 1e6;
  });
}

function flatness(name: string, samples: number[]): Result {
  const [first, last] = [samples[0], samples[samples.length - 1]];
  return {
    name: `${name}: live memory after each 1,000 calls`,
    pen: `${samples.map((mb) => mb.toFixed(1)).join(', ')} MB`,
    target: `grows ≤ ${FLAT.share * 100}% or ${FLAT.mb} MB`,
    met: last - first <= Math.max(FLAT.mb, first * FLAT.share),
  };
}

const benchmark: Benchmark = async () => {
  const account = createAccount();
  const env = {
    NODE_OPTIONS: `--import=${new URL('memory-probe.mjs', import.meta.url)}`,
    PEN_PROBE_DIR: account.dir,
  };
  const site = await startSite({ '/': PAGE, '/api': '{"ok":true}' });
  const user = await startUserBrowser(account, { env });
  const pen = await startPen([...AGENT_FLAGS, '--no-deep'], { home: account.home, env });
  try {
    await pen.text('pen_navigate', { url: site.url });
    // The buffers grow until they are full, by design.
    await expect
      .poll(() => pen.text('pen_network_waterfall'), { timeout: 600_000, intervals: [5000] })
      .toMatch(/no longer fit/);
    const samples: number[][] = [];
    for (let sample = 0; sample < CALLS / 1000; sample++) {
      await thousandCalls(pen);
      samples.push([
        await workerMb(user),
        await nodeMb(account.dir, user.host()?.pid),
        await nodeMb(account.dir, pen.pid),
      ]);
    }
    const chatter = /\d+/.exec(await pen.text('pen_evaluate', { expression: 'n' }))?.[0];
    return [
      { name: `Messages and requests of the page during ${CALLS} calls`, pen: `${chatter} each` },
      ...['Service worker', 'Native host', 'Server'].map((name, index) =>
        flatness(
          name,
          samples.map((sample) => sample[index]),
        ),
      ),
    ];
  } finally {
    await Promise.all([pen.close(), user.close(), site.close()]);
    account.remove();
  }
};

export default benchmark;
