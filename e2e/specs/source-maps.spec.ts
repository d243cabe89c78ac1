import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@playwright/test';
import { minifySync } from 'vite';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { startViteApp, type ViteApp } from '../harness/vite-app.ts';

let app: ViteApp;
let pen: Pen;

test.beforeAll(async () => {
  app = await startViteApp();
  pen = await startPen([...LAUNCHED, '--no-deep', '--project-root', app.root]);
});

test.afterAll(async () => {
  await pen.close();
  await app.close();
});

const open = (path: string): Promise<string> => pen.text('pen_navigate', { url: app.url + path });
const click = (id: string): Promise<string> =>
  pen.text('pen_interact', { steps: [{ action: 'click', selector: `#${id}` }] });
const consoleText = (): Promise<string> => pen.text('pen_console_messages');

/** A minified script that logs from line 3 of `<name>.js`, in a function called `name`. */
function logger(name: string): { code: string; map: string } {
  const original = `// Logs once.\nfunction ${name}(who) {\n  console.error(who);\n}\n${name}('a');\nglobalThis.keep = () => ${name}('b');\n`;
  const { code, map } = minifySync(`${name}.js`, `(() => {${original}})();`, { sourcemap: true });
  expect(code).not.toContain(name);
  return { code, map: JSON.stringify(map) };
}

test.describe('in a minified build', () => {
  test('a thrown error and its callers have their original names and lines', async () => {
    await open('/');
    await click('throw');
    const text = await consoleText();
    expect(text).toContain(`no longer valid (${app.at('src/cart.ts', 'throw new')})\n  in validateCoupon`);
    expect(text).toContain(`from applyCoupon ${app.at('src/cart.ts', '  validateCoupon(code)')}`);
  });

  test("an error from an inlined package function is blamed on the app's own caller", async () => {
    await open('/');
    await click('throw-in-package');
    const text = await consoleText();
    expect(text).toContain(`finite number (${app.at('src/main.ts', 'formatMoney(Number.NaN)')})`);
    expect(text).toContain('raised in formatMoney node_modules/tiny-money/index.js:2');
  });

  test("a request's initiator and a worker's message are mapped", async () => {
    await open('/');
    await click('fetch');
    expect(await pen.text('pen_network_request', { urlPattern: '/api/stock' })).toContain(
      `loadStock (${app.at('src/stock.ts', 'await fetch')})`,
    );
    await click('worker');
    await expect.poll(consoleText).toContain(app.at('src/indexer.ts', 'console.warn'));
  });

  test('original files can be listed, read and searched', async () => {
    await open('/');
    const list = await pen.text('pen_list_sources');
    expect(list).toContain('| src/cart.ts | 12 |');
    expect(list).not.toContain('node_modules');
    expect(await pen.text('pen_list_sources', { filter: 'money' })).toContain(
      'node_modules/tiny-money/index.js',
    );

    const scriptID = /\| (\S+) \| \/assets\/index\.js/.exec(list)?.[1];
    expect(await pen.text('pen_source_content', { scriptID })).toContain(
      '8    applyCoupon(code: string): void {',
    );
    const part = await pen.text('pen_source_content', { urlPattern: 'cart.ts', startLine: 5, maxLines: 1 });
    expect(part).toContain('```ts\n5  export class Cart {\n```');
    expect(part).toContain('"startLine":6');

    const found = await pen.text('pen_search_source', { query: 'function \\w+Coupon', isRegex: true });
    expect(found).toContain('1 match in 1 of');
    expect(found).toContain('src/cart.ts:1: function validateCoupon');
    expect(await pen.text('pen_search_source', { query: 'COUPON', caseSensitive: true })).toContain(
      '0 matches',
    );
  });

  test('bad input is refused with a way forward', async () => {
    await open('/');
    for (const [tool, args, says] of [
      ['pen_source_content', {}, 'needs scriptID or urlPattern'],
      ['pen_source_content', { scriptID: '987654' }, 'pen_list_sources'],
      ['pen_source_content', { urlPattern: 'nowhere.ts' }, 'pen_list_sources'],
      ['pen_source_content', { urlPattern: 'cart.ts', startLine: 13 }, 'last line is 12'],
      ['pen_search_source', { query: '(', isRegex: true }, 'not valid'],
    ] as const) {
      expect(await pen.call(tool, args)).toMatchObject({
        isError: true,
        text: expect.stringContaining(says),
      });
    }
  });

  test('an edit that only moves lines shows after a reload, and a rebuild under a live page is not trusted', async () => {
    const file = join(app.root, 'src/cart.ts');
    await open('/');
    expect(await click('throw')).toContain('src/cart.ts:2)');
    writeFileSync(file, `// One\n// Two\n${readFileSync(file, 'utf8')}`);
    await app.rebuild();
    await pen.text('pen_navigate', { action: 'reload' });
    expect(await click('throw')).toContain('src/cart.ts:4)');

    await pen.text('pen_navigate', { action: 'reload' });
    writeFileSync(file, `console.debug('A longer script');\n${readFileSync(file, 'utf8')}`);
    await app.rebuild();
    const stale = await click('throw');
    expect(stale).toContain('has changed since this code was loaded');
    expect(stale).not.toContain('src/cart.ts');
  });
});

test('inline, header, index and sourceless maps are found, also in frames and behind a cookie', async () => {
  const names = ['inlineMap', 'headerMap', 'indexMap', 'namesOnly', 'inDocument', 'inFrame', 'signedIn'];
  const [inline, header, index, bare, embedded, framed, guarded] = names.map(logger);
  const dataUrl = (map: string): string => `\n//# sourceMappingURL=data:application/json;base64,${btoa(map)}`;
  const tags = ['inline', 'header', 'index', 'bare', 'guarded'].map(
    (name) => `<script src="/${name}.js"></script>`,
  );
  Object.assign(app.routes, {
    '/kinds': {
      headers: { 'set-cookie': 'user=1' },
      body: `${tags.join('\n')}\n <script>${embedded.code}${dataUrl(embedded.map)}</script><iframe src="http://127.0.0.1:${app.port}/frame"></iframe>`,
    },
    '/inline.js': inline.code + dataUrl(inline.map),
    '/header.js': { body: header.code, headers: { sourcemap: '/header.map' } },
    '/header.map': header.map,
    '/index.js': `/* banner */\n${index.code}\n//# sourceMappingURL=index.map`,
    '/index.map': `{"version":3,"sections":[{"offset":{"line":1,"column":0},"map":${index.map}}]}`,
    '/bare.js': `${bare.code}\n//# sourceMappingURL=bare.map`,
    '/bare.map': JSON.stringify({ ...JSON.parse(bare.map), sourcesContent: undefined }),
    '/frame': '<script src="/framed.js"></script>',
    '/framed.js': `${framed.code}\n//# sourceMappingURL=framed.map`,
    '/framed.map': framed.map,
    '/guarded.js': `${guarded.code}\n//# sourceMappingURL=guarded.map`,
  });
  app.routes['/guarded.map'] = (request, response) => {
    response.writeHead(request.headers.cookie === 'user=1' ? 200 : 403).end(guarded.map);
  };
  await open('/kinds');
  await expect.poll(consoleText).toContain('inFrame');
  const text = await consoleText();
  for (const name of names) expect(text).toContain(`${name}.js:3)\n  in ${name}`);
  expect(await pen.text('pen_network_waterfall')).not.toContain('.map');
});

test('missing, broken and local maps fall back to generated positions with one note, and are asked for once', async () => {
  const secret = join(app.root, 'secret.map');
  const { code, map } = logger('hidden');
  writeFileSync(secret, map);
  let requests = 0;
  const addresses = { gone: 'gone.map', broken: 'broken.map', local: `file://${secret}` };
  for (const [name, address] of Object.entries(addresses))
    app.routes[`/${name}.js`] = `${code}\n//# sourceMappingURL=${address}`;
  app.routes['/faulty'] = Object.keys(addresses)
    .map((name) => `<script src="/${name}.js"></script>`)
    .join('');
  app.routes['/broken.map'] = (_request, response) => {
    requests++;
    response.end(map.slice(0, -20));
  };
  await open('/faulty');
  await consoleText();
  const text = await consoleText();
  for (const name of Object.keys(addresses)) expect(text).toContain(`(/${name}.js:1)`);
  expect(text.match(/^Note: .*/gm)).toEqual([expect.stringContaining('(HTTP 404) and 2 other scripts')]);
  expect(requests).toBe(1);
  expect(await pen.text('pen_list_sources')).toContain('not at an http(s) address');
});

test('a script that has ended with its worker is mapped from the server, and the reply says so', async () => {
  const { code, map } = logger('shortLived');
  Object.assign(app.routes, {
    '/brief':
      '<script>const w = new Worker("/brief.js"); w.onmessage = () => setTimeout(() => { w.terminate(); document.title = "ended"; document.body.id = "ended"; }, 200)</script><p>Brief',
    '/brief.js': `${code};postMessage(1)\n//# sourceMappingURL=brief.map`,
    '/brief.map': map,
  });
  await open('/brief');
  await pen.text('pen_interact', { steps: [{ action: 'wait', selector: '#ended' }] });
  const text = await consoleText();
  expect(text).toContain('shortLived.js:3');
  expect(text).toContain('no longer loaded');
});

test('a debugger statement never pauses the page, and minified lines are cut around a match', async () => {
  app.routes['/trap'] = '<p>Trap<script src="/trap.js"></script>';
  app.routes['/trap.js'] =
    `setInterval(()=>{debugger},1);var a="${'x'.repeat(50_000)}NEEDLE${'y'.repeat(50_000)}";`;
  await open('/trap');
  const found = await pen.text('pen_search_source', { query: 'needle' });
  expect(found).toMatch(/\/trap\.js:1:50038: …x{60}NEEDLEy{60}…/);
  const around = await pen.text('pen_source_content', { urlPattern: '/trap.js:1:50038' });
  expect(around).toContain('xNEEDLEy');
  expect(
    Buffer.byteLength(await pen.text('pen_source_content', { urlPattern: 'trap.js' })),
  ).toBeLessThanOrEqual(8000);
  expect(await pen.text('pen_page_content', { mode: 'text' })).toContain('Trap');
});

test('a key stays masked in a window or an excerpt that lacks its start', async () => {
  app.routes['/keys'] = '<script src="/keys.js?token=abc123"></script>';
  app.routes['/keys.js'] =
    `var pem = \`-----BEGIN PRIVATE KEY-----\nMIIEplanted\n-----END PRIVATE KEY-----\`;\nvar o = {clientSecret:"${'q1'.repeat(100)}planted",haystack:1};`;
  await pen.text('pen_navigate', { url: `${app.url}/keys` });
  const found = await pen.text('pen_search_source', { query: 'haystack' });
  expect(found).toMatch(/keys\.js\?token=\[masked\]:4\b.*haystack/);
  const { urlPattern } = JSON.parse(/pen_source_content (\{.*\})/.exec(found)?.[1] ?? '');
  const window = await pen.text('pen_source_content', { urlPattern, startLine: 2 });
  expect(window).toContain('END PRIVATE KEY');
  expect(found + window).not.toContain('planted');
});
