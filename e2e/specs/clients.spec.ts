import { mkdirSync, readdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import { CallToolResultSchema, ListRootsRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { expect, test } from '@playwright/test';
import { minifySync } from 'vite';
import { startHttpPen } from '../harness/http.ts';
import { PEN_BIN } from '../harness/mcp.ts';
import { startSite } from '../harness/site.ts';
import { type Account, createAccount, startUserBrowser } from '../harness/user-browser.ts';

const HAR = '{"log":{"version":"1.2","creator":{"name":"t","version":"1"},"entries":[]}}';

let account: Account;
let clients: Client[];

test.beforeEach(() => {
  account = createAccount();
  clients = [];
});

test.afterEach(async () => {
  await Promise.all(clients.map((client) => client.close()));
  account.remove();
});

const inHome = (path: string): string => join(realpathSync(account.dir), path);
const rootAt = (path: string): string => pathToFileURL(inHome(path)).href;

function write(path: string, text: string): string {
  mkdirSync(dirname(inHome(path)), { recursive: true });
  writeFileSync(inHome(path), text);
  return inHome(path);
}

/** As a desktop client starts it: with the SDK's few variables, in a folder of the client's choosing. */
const startedIn = (cwd: string, ...flags: string[]): Transport =>
  new StdioClientTransport({
    command: process.execPath,
    args: [PEN_BIN, 'serve', ...flags],
    env: account.env,
    cwd,
  });

async function connect(transport: Transport, listRoots?: () => string[] | Promise<string[]>) {
  const capabilities = listRoots ? { roots: { listChanged: true } } : {};
  const client = new Client({ name: 'desktop', version: '1' }, { capabilities });
  if (listRoots)
    client.setRequestHandler(ListRootsRequestSchema, async () => ({
      roots: (await listRoots()).map((uri) => ({ uri })),
    }));
  clients.push(client);
  await client.connect(transport);
  const text = async (name: string, args = {}): Promise<string> => {
    const [first] = CallToolResultSchema.parse(await client.callTool({ name, arguments: args })).content;
    return first.type === 'text' ? first.text : '';
  };
  return { client, text };
}

test('the home folder and the top of the disk are roots only when the flag names them', async () => {
  const file = write('private.har', HAR);
  write('pen.config.json', 'not read');
  for (const cwd of [account.dir, parse(account.dir).root]) {
    const { text } = await connect(startedIn(cwd));
    for (const path of [file, 'private.har'])
      expect(await text('pen_open', { file: path })).toMatch(/no project root[\s\S]*--project-root/);
    expect(await text('pen_status')).toContain('no project root');
  }
  write('pen.config.json', '{}');
  const named = await connect(startedIn(account.dir, '--project-root', '.'));
  expect(await named.text('pen_open', { file })).toMatch(/^# /);
});

test("files and the config follow the client's roots as they change", async () => {
  const outside = write('private.har', HAR);
  const inShop = write('my shop é/load.har', HAR);
  write('my shop é/pen.config.json', '{"output":{"totalTokens":77000}}');
  write('blog/pen.config.json', '{"output":{"maxLine":5}}');
  let roots = ['https://example.test/repo', rootAt(''), rootAt('my shop é')];
  const { client, text } = await connect(startedIn(account.dir), () => roots);
  expect(await text('pen_open', { file: 'load.har' })).toMatch(/^# /);
  expect(await text('pen_open', { file: outside })).toContain('outside the folders');
  expect(await text('pen_status')).toMatch(/project root .*my shop é\n[\s\S]* of 77,000/);

  roots = [rootAt('blog')];
  await client.sendRootsListChanged();
  expect(await text('pen_status')).toMatch(/blog.pen\.config\.json is not valid[\s\S]*maxLine/);
  write('blog/pen.config.json', '{}');
  expect(await text('pen_status')).not.toContain('77,000');
  expect(await text('pen_open', { file: inShop })).toContain('outside the folders');
});

test('a client whose roots failed is served, and its later answer is used', async () => {
  write('shop/load.har', HAR);
  let asked = 0;
  const { text } = await connect(startedIn(account.dir), async () => {
    if (++asked === 1) throw new Error('No workspace yet');
    return [rootAt('shop')];
  });
  expect(await text('pen_status')).toContain('no project root');
  await expect.poll(() => text('pen_open', { file: 'load.har' })).toMatch(/^# /);
});

test('over HTTP each client has its own roots and config, also without a stream of its own', async () => {
  const pen = await startHttpPen(['--no-auto-launch']);
  const postOnly: typeof fetch = async (url, init) =>
    init?.method === 'GET' ? new Response(null, { status: 405 }) : fetch(url, init);
  try {
    for (const thousands of [11, 22]) {
      write(`app${thousands}/pen.config.json`, `{"output":{"totalTokens":${thousands}000}}`);
      const transport = new StreamableHTTPClientTransport(pen.url, { fetch: postOnly });
      const { text } = await connect(transport, () => [rootAt(`app${thousands}`)]);
      expect(await text('pen_status')).toContain(`of ${thousands},000`);
    }
  } finally {
    await pen.close();
  }
});

test("a source is found under the client's second root, and a browser without a display says why", async () => {
  const source = '// Logs once.\nconsole.error("sold out");\n';
  write('api/src/server.js', '');
  write('shop/src/cart.js', source);
  const { code, map } = minifySync('/ci/build-7/src/cart.js', source, { sourcemap: true });
  const site = await startSite({
    '/': '<script src="/app.js"></script>',
    '/app.js': `${code}\n//# sourceMappingURL=app.js.map`,
    '/app.js.map': JSON.stringify(map),
  });
  try {
    const { text } = await connect(startedIn(account.dir, '--launch'), () => ['api', 'shop'].map(rootAt));
    const first = await text('pen_navigate', { url: site.url });
    for (const reply of [first, await text('pen_status')])
      expect(reply.includes('neither DISPLAY nor WAYLAND_DISPLAY')).toBe(process.platform === 'linux');
    expect(await text('pen_console_messages')).toContain('sold out (src/cart.js:2');
  } finally {
    await site.close();
  }
});

test("the extension connects though the host's script swallows its first message", async () => {
  test.skip(process.platform === 'win32', "It stands in for Windows' chcp with a shell command.");
  const swallowed = inHome('swallowed');
  const user = await startUserBrowser(account, {
    afterInit() {
      const script = join(account.home, 'hosts', readdirSync(join(account.home, 'hosts'))[0]);
      const swallow = `dd bs=4096 count=1 of='${swallowed}' 2>/dev/null\nexec `;
      writeFileSync(script, readFileSync(script, 'utf8').replace('exec ', swallow));
    },
  });
  try {
    expect(readFileSync(swallowed, 'utf8')).toContain('"hello"');
    expect(account.pen('doctor').stdout).toMatch(/✓ Extension in .*: connected/);
  } finally {
    await user.close();
  }
});
