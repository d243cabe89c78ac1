import { expect } from '@playwright/test';
import { startPen } from '../harness/mcp.ts';
import { startSite } from '../harness/site.ts';
import { createAccount, startUserBrowser } from '../harness/user-browser.ts';
import { AGENT_FLAGS } from '../harness/workday.ts';
import { type Benchmark, median, type Result } from './benchmark.ts';

const PAIRS = 30;
const TARGET = 0.02;

const PAGE = `<!doctype html><title>Busy</title><ul id="list"></ul><script>
const rows = Array.from({ length: 400 }, (_, id) => ({ id, name: 'Row ' + id, price: (id * 7919) % 1000 }));
const work = {
  async render() {
    for (let pass = 0; pass < 20; pass++) {
      const sorted = JSON.parse(JSON.stringify(rows)).sort((a, b) => a.price - b.price);
      list.innerHTML = sorted.map((row) => '<li>' + row.name + ' <b>' + (row.price + pass) + '</b>').join('');
      list.offsetHeight;
      await null;
    }
  },
  async fetch() { for (let n = 0; n < 30; n++) await (await fetch('/api?n=' + n)).text(); },
  async log() { for (let n = 0; n < 300; n++) console.log('item', { n }); },
};
async function time(name) {
  const start = performance.now();
  await work[name]();
  return performance.now() - start;
}
</script>`;

type Times = Record<'render' | 'fetch' | 'log', number>;

/** The same tab does the same work with PEN attached and without, in pairs whose order alternates. */
const benchmark: Benchmark = async () => {
  const account = createAccount();
  const site = await startSite({ '/': PAGE, '/api': '{"ok":true}' });
  const user = await startUserBrowser(account);
  const pen = await startPen(AGENT_FLAGS, { home: account.home });
  try {
    const targetId = await user.open(site.url);
    const isAttached = async () =>
      (await user.cdp.send('Target.getTargetInfo', { targetId })).targetInfo.attached;
    const measure = async (attached: boolean): Promise<Times> => {
      const settings = { version: 1, idleDetachSeconds: attached ? 120 : 0.01 };
      await user.inExtension(`chrome.storage.local.set(${JSON.stringify({ settings })})`);
      await user.evaluate(targetId, 'console.clear()');
      await pen.text('pen_select_page', { targetId });
      await pen.text('pen_console_messages', { clear: true });
      await expect.poll(isAttached, { intervals: [20] }).toBe(attached);
      const time = async (name: string) => Number(await user.evaluate(targetId, `time('${name}')`));
      await time('render');
      return { render: await time('render'), fetch: await time('fetch'), log: await time('log') };
    };
    const pairs: { on: Times; off: Times }[] = [];
    for (let pair = 0; pair < PAIRS; pair++)
      pairs.push(
        pair % 2
          ? { on: await measure(true), off: await measure(false) }
          : { off: await measure(false), on: await measure(true) },
      );
    const overhead = median(pairs.map(({ on, off }) => on.render / off.render)) - 1;
    const added = (name: string, key: keyof Times, count: number): Result => ({
      name,
      pen: `${(median(pairs.map(({ on, off }) => on[key] - off[key])) / count).toFixed(2)} ms`,
    });
    return [
      {
        name: 'Script, DOM and layout work, while attached and idle',
        pen: `${overhead >= 0 ? '+' : ''}${(overhead * 100).toFixed(1)}%`,
        target: `≤ +${TARGET * 100}%`,
        met: overhead <= TARGET,
      },
      added('Added to each fetch', 'fetch', 30),
      added('Added to each console.log of an object', 'log', 300),
    ];
  } finally {
    await Promise.all([pen.close(), user.close(), site.close()]);
    account.remove();
  }
};

export default benchmark;
