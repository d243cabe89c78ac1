import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { SSEClientTransport } from '@modelcontextprotocol/sdk/client/sse.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { CallToolResultSchema, ListRootsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { expect, test } from '@playwright/test';
import { encode } from 'gpt-tokenizer/encoding/o200k_base';
import { type HttpPen, startHttpPen } from '../harness/http.ts';
import { LAUNCHED, PEN_BIN, removeDir, startPen, tempDir } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

const NO_BROWSER = ['--no-auto-launch'];
const INITIALIZE = JSON.stringify({
  jsonrpc: '2.0',
  id: 1,
  method: 'initialize',
  params: { protocolVersion: '2025-06-18', capabilities: {}, clientInfo: { name: 'raw', version: '1' } },
});

let folder: string;

test.beforeAll(() => {
  folder = tempDir();
});

test.afterAll(() => removeDir(folder));

async function connect(transport: Transport, roots: string[] = []) {
  const client = new Client({ name: 'http-agent', version: '1' }, { capabilities: { roots: {} } });
  client.setRequestHandler(ListRootsRequestSchema, () => ({
    roots: roots.map((root) => ({ uri: pathToFileURL(root).href })),
  }));
  await client.connect(transport);
  const text = async (
    name: string,
    args = {},
    options?: Parameters<Client['callTool']>[2],
  ): Promise<string> => {
    const [first] = CallToolResultSchema.parse(
      await client.callTool({ name, arguments: args }, undefined, options),
    ).content;
    return first.type === 'text' ? first.text : '';
  };
  return { text, close: () => client.close() };
}

/** Not fetch, which will not send a Host of our choosing. */
async function post(url: URL, headers: Record<string, string> = {}, body = INITIALIZE) {
  const usual = { 'content-type': 'application/json', accept: 'application/json, text/event-stream' };
  const [response] = await once(
    request(url, { method: 'POST', headers: { ...usual, ...headers } }).end(body),
    'response',
  );
  response.resume();
  expect(response.headers['access-control-allow-origin']).toBeUndefined();
  return response.statusCode;
}

test.describe('on stdio', () => {
  test('the tool list is small and flat, and there are no resources', async () => {
    const pen = await startPen([...NO_BROWSER, '--allow-eval']);
    const { tools } = await pen.client.listTools();
    expect(tools.length).toBeLessThanOrEqual(40);
    expect(encode(JSON.stringify(tools)).length).toBeLessThanOrEqual(5500);
    expect(JSON.stringify(tools)).not.toMatch(/"(\$ref|\$schema|oneOf|anyOf|allOf)"|9007199254740991/);
    expect(pen.client.getServerCapabilities()).toEqual({ tools: {} });
    expect(pen.client.getInstructions()).toContain('pen_workflow');
    expect(await pen.call('pen_navigate', { url: 7 })).toMatchObject({
      isError: true,
      text: expect.stringMatching(/^Error: .*\nCause: url must be a string; received 7.\nNext: /),
    });
    await pen.close();
  });

  for (const ending of ['stdin', 'SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    test(`the server exits cleanly on ${ending}`, async () => {
      test.skip(ending !== 'stdin' && process.platform === 'win32', 'Windows cannot deliver signals.');
      const child = spawn(process.execPath, [PEN_BIN, ...NO_BROWSER], {
        env: { ...process.env, PEN_HOME: folder },
      });
      child.stdin.write(`not JSON\n${INITIALIZE}\n`);
      expect(JSON.parse((await once(child.stdout, 'data'))[0]).result.serverInfo.name).toBe('pen');
      if (ending === 'stdin') child.stdin.end();
      else child.kill(ending);
      expect(await once(child, 'exit')).toEqual([0, null]);
    });

  test('a bad config stops the start, and names the key', () => {
    const config = join(folder, 'bad.json');
    writeFileSync(config, '{"output":{"maxLines":"many"}}');
    const { status, stderr } = spawnSync(process.execPath, [PEN_BIN, 'serve', '--config', config], {
      encoding: 'utf8',
    });
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining('output.maxLines must be a number; received "many"'),
    ]);
  });
});

test.describe('over HTTP', () => {
  let pen: HttpPen;
  let site: Site;

  test.beforeAll(async () => {
    const config = join(folder, 'jobs.json');
    writeFileSync(config, '{"output":{"jobAfterSeconds":1}}');
    site = await startSite({ '/a': '<h1>Page A</h1>', '/b': '<h1>Page B</h1>' });
    pen = await startHttpPen([...LAUNCHED, '--transport', 'sse', '--config', config]);
  });

  test.afterAll(async () => {
    await pen?.close();
    await site?.close();
  });

  /** Follows a call through its job, if it becomes one. */
  async function finish(
    client: Awaited<ReturnType<typeof connect>>,
    reply: Promise<string>,
  ): Promise<string> {
    const text = await reply;
    const id = /still running as (job-\w+)/.exec(text)?.[1];
    return id ? finish(client, client.text('pen_output', { id })) : text;
  }

  test('each client has its own tab, on either transport', async () => {
    const a = await connect(new StreamableHTTPClientTransport(pen.url));
    const b = await connect(new SSEClientTransport(new URL('/sse', pen.url)));
    await finish(a, a.text('pen_navigate', { action: 'new', url: `${site.url}/a` }));
    await finish(b, b.text('pen_navigate', { action: 'new', url: `${site.url}/b` }));
    expect(await finish(a, a.text('pen_page_content'))).toContain('Page A');
    expect(await finish(b, b.text('pen_page_content'))).toContain('Page B');
    await Promise.all([a.close(), b.close()]);
  });

  test('a long call sends progress and becomes a job, whose lock is freed on cancel', async () => {
    const client = await connect(new StreamableHTTPClientTransport(pen.url));
    await finish(client, client.text('pen_navigate', { action: 'new', url: `${site.url}/a` }));
    const started = await client.text('pen_cpu_profile', { duration: 30 });
    const id = /still running as (job-\w+)/.exec(started)?.[1];
    const heard: unknown[] = [];
    await client.text('pen_output', { id }, { onprogress: ({ message }) => heard.push(message) });
    expect(heard).toContain('Waiting for pen_cpu_profile');
    expect(await finish(client, client.text('pen_status'))).toContain('tracing lock held by');
    expect(await finish(client, client.text('pen_output', { id, cancel: true }))).toContain('was cancelled');
    expect(await finish(client, client.text('pen_cpu_profile', { duration: 1 }))).toMatch(/^# CPU/);
    await client.close();
  });

  test("a file is readable under the client's own roots only", async () => {
    const file = join(folder, 'empty.har');
    writeFileSync(file, '{"log":{"version":"1.2","creator":{"name":"t","version":"1"},"entries":[]}}');
    for (const roots of [[folder], []]) {
      const client = await connect(new StreamableHTTPClientTransport(pen.url), roots);
      const reply = await finish(client, client.text('pen_open', { file }));
      expect(reply).toMatch(roots.length > 0 ? /^# / : /outside the folders/);
      await client.close();
    }
  });

  test('a foreign Host or Origin, an oversized body and an unknown session are refused', async () => {
    expect(await post(pen.url, { origin: pen.url.origin })).toBe(200);
    expect(await post(pen.url, { host: `rebound.test:${pen.url.port}` })).toBe(403);
    for (const origin of ['http://page.test', site.url, 'null'])
      expect(await post(pen.url, { origin })).toBe(403);
    expect(await post(pen.url, {}, ' '.repeat(4_000_001))).toBe(413);
    expect(await post(pen.url, { 'transfer-encoding': 'chunked' }, ' '.repeat(4_100_000))).toBe(413);
    expect(await post(pen.url, {}, '{')).toBe(400);
    expect(await post(pen.url, { 'mcp-session-id': 'gone' })).toBe(404);
    await expect(startHttpPen(['--addr', pen.url.host])).rejects.toThrow(
      'Another program is using that port',
    );
  });

  test('a stateless server with a token wants the token and no session', async () => {
    const guarded = await startHttpPen([...NO_BROWSER, '--stateless'], { PEN_TOKEN: 'right' });
    expect(await post(guarded.url)).toBe(401);
    expect(await post(guarded.url, { authorization: 'Bearer wrong' })).toBe(401);
    const transport = new StreamableHTTPClientTransport(guarded.url, {
      requestInit: { headers: { authorization: 'Bearer right' } },
    });
    const client = await connect(transport);
    await client.text('pen_status');
    expect(await client.text('pen_status')).toContain('| pen_status | 1 |');
    expect(transport.sessionId).toBeUndefined();
    await client.close();
    await guarded.close();
  });
});
