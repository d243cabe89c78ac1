import { expect, test } from '@playwright/test';
import { WebSocketServer } from 'ws';
import { LAUNCHED, type Pen, startPen } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

let pen: Pen;
let site: Site;
let cachedHits = 0;

const LARGE = {
  items: Array.from({ length: 40_000 }, (_, id) => ({ id, name: `item ${id}`.padEnd(60, '.') })),
};

const APP = `function loadLarge() { return fetch('/large.json').then((response) => response.text()); }
loadLarge();
new Worker('/worker.js');
for (const copy of [1, 2]) fetch('/twice.json').then((response) => response.text());
fetch('/never');
fetch('/reset').catch(() => {});
fetch('/save', { method: 'POST', body: JSON.stringify({ note: 'hello' }) });
fetch('/login.json', { method: 'POST', body: '{"password":"hunter2hunter2"}' }).then((response) => response.text());
fetch('http://127.0.0.1:' + location.port + '/twice.json').catch(() => {});
new EventSource('/events');
const socket = new WebSocket('ws://' + location.host + '/socket');
socket.onopen = () => socket.send('ping');`;

test.beforeAll(async () => {
  site = await startSite({
    '/start': { status: 302, headers: { location: '/' } },
    '/blocking.js': { body: '', delayMs: 100 },
    '/print.css': '',
    '/app.js': APP,
    '/worker.js': "fetch('/from-worker.json').then((response) => response.text())",
    '/frame': "<script>fetch('/from-frame.json').then((response) => response.text())</script>",
    '/from-worker.json': '{"from":"worker"}',
    '/from-frame.json': '{"from":"frame"}',
    '/twice.json': '{}',
    '/large.json': JSON.stringify(LARGE),
    '/login.json': { body: '{"ok":true}', headers: { 'set-cookie': 'session=s3cr3ts3cr3t' } },
    '/save': { status: 204 },
    '/never': () => {},
    '/reset': (request) => request.socket.destroy(),
    '/events': (_request, response) => {
      response.writeHead(200, { 'content-type': 'text/event-stream' });
      response.write('event: price\ndata: 42 euros\n\n');
    },
    '/many': `<script>(async () => {
      await Promise.all(Array.from({ length: 300 }, (_, n) => fetch('/twice.json?' + n).then((r) => r.text())));
      await fetch('/last-and-missing');
    })()</script>`,
    '/caching': '<script src="/cached.js"></script>',
    '/cached.js': (_request, response) => {
      cachedHits++;
      response.writeHead(200, { 'cache-control': 'max-age=600' }).end();
    },
  });
  site.routes['/'] = `<!doctype html><script src="/blocking.js"></script><script defer src="/app.js"></script>
    <link rel="stylesheet" media="print" href="/print.css"><img src="/missing.png">
    <iframe src="http://127.0.0.1:${site.port}/frame"></iframe>`;
  new WebSocketServer({ server: site.server }).on('connection', (socket) => {
    socket.on('message', (message) => socket.send(`${message} pong`));
  });
  pen = await startPen([...LAUNCHED, '--no-deep']);
  await pen.text('pen_navigate', { url: `${site.url}/start` });
});

test.afterAll(async () => {
  await pen.close();
  await site.close();
});

const waterfall = (args = {}): Promise<string> => pen.text('pen_network_waterfall', args);
const request = async (urlPattern: string): Promise<string> =>
  (await pen.call('pen_network_request', { urlPattern })).text;

test('lists redirects, failures, pending requests, workers and cross-origin frames', async () => {
  for (const row of [
    /302 .* \/start/,
    /404 .* \/missing\.png/,
    /ERR_(EMPTY_RESPONSE|CONNECTION_RESET) .* \/reset/,
    /CORS: MissingAllowOriginHeader .*twice\.json/,
    /pending .* \/never/,
    /204 .* \/save .*POST/,
    /200 .* \/from-worker\.json .*worker/,
    /200 .*from-frame\.json .*iframe/,
    /Duplicates .*\/twice\.json ×2/,
  ]) {
    await expect.poll(waterfall).toMatch(row);
  }
});

test("gives bodies, from workers and frames too, and a stream's frames", async () => {
  await expect.poll(() => request('from-worker')).toMatch(/"from": ?"worker"/);
  await expect.poll(() => request('from-frame')).toMatch(/"from": ?"frame"/);
  await expect.poll(() => request('/save')).toMatch(/"note": ?"hello"/);
  await expect.poll(() => request('/socket')).toMatch(/sent .* ping [\s\S]*received .* ping pong/);
  await expect.poll(() => request('/events')).toMatch(/price .* 42 euros/);
});

test('shows the cookies that were set and the body that was sent, masked', async () => {
  await expect.poll(() => request('/login.json')).toMatch(/set-cookie[\s\S]*password[\s\S]*"ok"/);
  expect(await request('/login.json')).not.toMatch(/hunter2|s3cr3t/);
});

test('a 3 MB JSON body fits the reply and can be queried whole', async () => {
  await expect.poll(() => request('large.json')).toContain('"items"');
  const text = await request('large.json');
  expect(Buffer.byteLength(text)).toBeLessThanOrEqual(8000);
  expect(text).toMatch(/loadLarge.*\/app\.js:1/);
  const id = /out-\w+/.exec(text)?.[0];
  expect(await pen.text('pen_output', { id, jq: '.items[-1].id' })).toContain('39999');
});

test('names only what Chrome marks as render-blocking', async () => {
  const text = await pen.text('pen_network_blocking');
  expect(text).toContain('/blocking.js');
  expect(text).not.toMatch(/print\.css|app\.js/);
});

test('bad input gets an error that names the next step', async () => {
  for (const args of [{}, { requestID: 'r99999' }, { urlPattern: 'nothing-like-it' }]) {
    const reply = await pen.call('pen_network_request', args);
    expect(reply).toMatchObject({ isError: true, text: expect.stringContaining('pen_network_waterfall') });
  }
  expect((await pen.call('pen_network_waterfall', { statusFilter: 'bad' })).isError).toBe(true);
});

test('a new load starts a new list, in which a late failure survives the budget', async () => {
  await pen.text('pen_navigate', { url: `${site.url}/many` });
  await expect.poll(waterfall).toMatch(/\| 404 .*last-and-missing/);
  const text = await waterfall();
  expect(text).toMatch(/30[23] requests/);
  expect(text).not.toContain('blocking.js');
});

test('the cache is left alone until it is disabled, and replies then say so', async () => {
  let visit = 0;
  const load = async (): Promise<number> => {
    await pen.text('pen_navigate', { url: `${site.url}/caching?${++visit}` });
    return cachedHits;
  };
  expect([await load(), await load()]).toEqual([1, 1]);
  await pen.text('pen_network_enable');
  expect([await load(), await load()]).toEqual([2, 3]);
  expect(await waterfall()).toContain('The cache is disabled');
  await pen.text('pen_network_enable', { disableCache: false });
  expect(await waterfall()).not.toContain('The cache is disabled');
});
