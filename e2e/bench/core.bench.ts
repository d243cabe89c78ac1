import { setTimeout as sleep } from 'node:timers/promises';
import { LAUNCHED, type McpServer, startPen } from '../harness/mcp.ts';
import { startNoisySite } from '../harness/noisy-site.ts';
import { type Benchmark, beside, median, type Result, timeMs, under } from './benchmark.ts';
import { loadNoisyPage } from './noisy-page.ts';
import { startPeer } from './peer.ts';

const startOurs = (): Promise<McpServer> => startPen([...LAUNCHED, '--no-deep', '--allow-eval']);

/** What a server does after its reply must not count against the other's turn. */
const REST_MS = 30;
const LIST_MS = 100;
const FIRST_LIST_MS = 400;

/** The two take turns at going first, after one turn each that is not counted. */
async function race(
  name: string,
  turns: number,
  sides: (() => Promise<number>)[],
  { atMost, withinMs, prepare }: { atMost?: number; withinMs?: number; prepare?(): Promise<unknown> } = {},
): Promise<Result> {
  const times: number[][] = [[], []];
  for (let turn = 0; turn <= turns; turn++) {
    await prepare?.();
    for (const side of turn % 2 ? [1, 0] : [0, 1]) times[side].push(await sleep(REST_MS).then(sides[side]));
  }
  const [pen, peer] = times.map((side) => median(side.slice(1)));
  const result = beside(name, 'ms', pen, peer, atMost);
  return withinMs ? { ...result, ...under(name, pen, 'ms', withinMs) } : result;
}

const untilListed = (start: () => Promise<McpServer>) => async (): Promise<number> => {
  const startedAt = performance.now();
  const server = await start();
  await server.client.listTools();
  const elapsedMs = performance.now() - startedAt;
  await server.close();
  return elapsedMs;
};

const benchmark: Benchmark = async () => {
  const start = await race('Start to tools/list', 7, [untilListed(startOurs), untilListed(startPeer)], {
    atMost: 0.5,
  });
  const [site, pen, peer] = await Promise.all([startNoisySite(), startOurs(), startPeer()]);
  try {
    const pageId = await loadNoisyPage(pen, peer, site.url);
    const calls = (ours: string, theirs: string, ourArgs = {}, theirArgs = {}) => [
      () => timeMs(() => pen.text(ours, ourArgs)),
      () => timeMs(() => peer.text(theirs, { pageId, ...theirArgs })),
    ];
    const evaluate = (theirArgs = {}) =>
      calls(
        'pen_evaluate',
        'evaluate_script',
        { expression: 'document.title' },
        { function: '() => document.title', ...theirArgs },
      );
    const messages = calls('pen_console_messages', 'list_console_messages');
    const requests = calls('pen_network_waterfall', 'list_network_requests');
    const after = (expression: string) => ({
      withinMs: LIST_MS,
      prepare: () =>
        Promise.all([
          pen.text('pen_evaluate', { expression }),
          peer.text('evaluate_script', { pageId, function: `() => ${expression}` }),
        ]),
    });
    const afterLoad = { withinMs: FIRST_LIST_MS, prepare: () => loadNoisyPage(pen, peer, site.url) };
    return [
      start,
      await race('Evaluate', 15, evaluate(), { atMost: 0.1 }),
      await race(
        "Evaluate, with the peer's wait for a stable DOM off",
        15,
        evaluate({ waitForStableDom: false }),
      ),
      await race('Screenshot', 15, calls('pen_screenshot', 'take_screenshot'), { atMost: 0.7 }),
      await race('Console list, unchanged', 15, messages, { withinMs: LIST_MS }),
      await race('Network list, unchanged', 15, requests, { withinMs: LIST_MS }),
      await race('Console list, after one more message', 15, messages, after("console.log('more')")),
      await race(
        'Network list, after one more request',
        15,
        requests,
        after("fetch('/api/item').then((response) => response.text())"),
      ),
      await race('Console list, the first after a load', 5, messages, afterLoad),
      await race('Network list, the first after a load', 5, requests, afterLoad),
    ];
  } finally {
    await Promise.all([pen.close(), peer.close(), site.close()]);
  }
};

export default benchmark;
