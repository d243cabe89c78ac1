import { execFileSync } from 'node:child_process';
import { encode } from 'gpt-tokenizer/encoding/o200k_base';
import { LAUNCHED, type McpServer, type Pen, startPen } from '../harness/mcp.ts';
import { NEEDLE_USER, startNoisySite } from '../harness/noisy-site.ts';
import { type Benchmark, beside, median, type Result, timeMs, under } from './benchmark.ts';
import { loadNoisyPage } from './noisy-page.ts';
import { startPeer } from './peer.ts';

const RUNS = 15;

/** Each is about 1 MB, and is made once in the page. */
const OUTPUTS = {
  text: `Array.from({length: 20000}, (_, i) => 'line ' + i + ' of a long log, with some more words').join('\\n').padEnd(1e6)`,
  JSON: `Array.from({length: 12500}, (_, id) => ({id, name: 'User ' + id, email: 'user' + id + '@example.test', tags: ['a', 'b']}))`,
};

/** The tokenizer is quadratic in a run of one letter, so a huge reply is counted in pieces. */
function tokens(text: string): number {
  return (text.match(/[\s\S]{1,8000}/g) ?? []).reduce((sum, piece) => sum + encode(piece).length, 0);
}

async function medianMs(work: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) times.push(await timeMs(work));
  return median(times);
}

function residentMb(pid: number): number {
  const bytes =
    process.platform === 'win32'
      ? Number(execFileSync('powershell', ['-Command', `(Get-Process -Id ${pid}).WorkingSet64`]))
      : Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) * 1024;
  return bytes / 1e6;
}

const outputId = (text: string): string => /out-[\da-f]+/.exec(text)?.[0] ?? '';

async function largeOutputs(pen: Pen, log: string[]): Promise<Result[]> {
  const results: Result[] = [];
  const ids: Record<string, string> = {};
  for (const [kind, source] of Object.entries(OUTPUTS))
    await pen.text('pen_evaluate', { expression: `void (globalThis.big${kind} = ${source})` });
  const before = residentMb(pen.pid);
  for (const kind of Object.keys(OUTPUTS)) {
    log.length = 0;
    for (let run = 0; run < 25; run++)
      ids[kind] = outputId(await pen.text('pen_evaluate', { expression: `big${kind}` }));
    const stage = (name: string): number =>
      median([...log.join('').matchAll(new RegExp(`${name} ([\\d.]+)ms`, 'g'))].map(([, ms]) => Number(ms)));
    results.push(under(`Budgeting 1 MB of ${kind}`, stage('budget'), 'ms', 10), {
      name: 'Masking it; rendering it whole; storing it',
      pen: ['mask', 'render', 'store'].map((name) => `${stage(name).toFixed(1)} ms`).join('; '),
    });
  }
  results.push(under('Memory added by 50 stored outputs of 1 MB', residentMb(pen.pid) - before, 'MB', 100));

  const jq = { id: ids.JSON, jq: '.[] | select(.id == 12000) | .email' };
  results.push({
    name: 'First jq query, which starts its worker',
    pen: `${(await timeMs(() => pen.text('pen_output', jq))).toFixed(0)} ms`,
  });
  const queries = {
    range: { id: ids.text, start: -50 },
    search: { id: ids.text, search: 'line 19\\d+5 of' },
    jq,
  };
  for (const [name, args] of Object.entries(queries))
    results.push(
      under(`Query on 1 MB: ${name}`, await medianMs(() => pen.text('pen_output', args)), 'ms', 100),
    );
  return results;
}

async function replyTokens(pen: Pen, peer: McpServer, url: string): Promise<Result[]> {
  const pageId = await loadNoisyPage(pen, peer, url);
  const requests = await peer.text('list_network_requests', { pageId });
  const reqid = Number(/reqid=(\d+) .*users\.json/.exec(requests)?.[1]);
  const body = await pen.text('pen_network_request', { urlPattern: 'users.json' });
  const needle = await pen.text('pen_output', {
    id: outputId(body),
    jq: `.users[${NEEDLE_USER}].profile.note`,
  });
  const compare = (name: string, ours: string, theirs: string): Result =>
    beside(name, 'tokens', tokens(ours), tokens(theirs));
  return [
    compare(
      'Console: 5,000 messages, one of 2 MB',
      await pen.text('pen_console_messages'),
      await peer.text('list_console_messages', { pageId }),
    ),
    compare('Network: 500 requests', await pen.text('pen_network_waterfall'), requests),
    compare('One request with a 3 MB body', body, await peer.text('get_network_request', { pageId, reqid })),
    { name: 'A value deep in that body, by jq', pen: `${tokens(needle)} tokens` },
  ];
}

const benchmark: Benchmark = async () => {
  const log: string[] = [];
  const site = await startNoisySite();
  // At this level the server logs how long each stage of a call took.
  const pen = await startPen([...LAUNCHED, '--allow-eval', '--log-level', 'debug'], {
    onStderr: (text) => log.push(text),
  });
  const peer = await startPeer();
  try {
    const listTokens = async (server: McpServer): Promise<number> =>
      tokens(JSON.stringify((await server.client.listTools()).tools));
    const [ours, theirs] = [await listTokens(pen), await listTokens(peer)];
    return [
      { ...beside('tools/list', 'tokens', ours, theirs), target: '≤ 5,500 tokens', met: ours <= 5500 },
      ...(await largeOutputs(pen, log)),
      ...(await replyTokens(pen, peer, site.url)),
    ];
  } finally {
    await Promise.all([pen.close(), peer.close()]);
    await site.close();
  }
};

export default benchmark;
