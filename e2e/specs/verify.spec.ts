import { expect, test } from '@playwright/test';
import { countTokens } from 'gpt-tokenizer';
import { finalText } from '../harness/jobs.ts';
import { type Pen, startPen } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

const page = (body: string): string =>
  `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">${body}`;
const SHOW = "() => { document.body.innerHTML = '<h1>The three orders that were placed today</h1>' }";
const FROM_API = page(`<body><script>fetch('/api/orders').then(${SHOW})</script>`);

let site: Site;
let pen: Pen;

const verify = (path: string) =>
  finalText(pen, 'pen_workflow', { name: 'slow-page-triage', url: site.url + path, verify: true });

test.beforeAll(async () => {
  let visits = 0;
  site = await startSite({
    '/blocked': page('<script src="/consent.js"></script><script>consent.ask()</script><h1>Orders</h1>'),
    '/consent.js': { body: 'window.consent = { ask() {} }', delayMs: 1000 },
    '/api-bound': FROM_API,
    '/api/orders': { body: '[]', delayMs: 900 },
    // The recorded load waits for the API. Later ones are as slow, but for another reason.
    '/changing': (_request, response) => {
      const byTimer = page(`<body><script>fetch('/api/orders'); setTimeout(${SHOW}, 900)</script>`);
      response.writeHead(200, { 'content-type': 'text/html' }).end(visits++ === 0 ? FROM_API : byTimer);
    },
    '/slow-server': { body: page('<h1>Orders</h1>'), delayMs: 1200 },
  });
  pen = await startPen();
  await pen.text('pen_navigate', { url: `${site.url}/api-bound` });
});

test.afterAll(() => Promise.all([pen.close(), site.close()]));

test("a finding's fix is applied and measured, with what it breaks", { tag: '@timing' }, async () => {
  const reply = await verify('/blocked');
  expect(reply).toMatch(/^Verdict: .*consent\.js.*\(confirmed\)$/m);
  expect(reply).toMatch(/Finding 1 is confirmed\. PEN deferred \/consent\.js: LCP went from/);
  expect(reply).toMatch(/⚠ .*1 new error.*consent is not defined/);
  expect(countTokens(reply)).toBeLessThan(1500);
});

test('a request that has no such fix is held back, and the paint moves with it', {
  tag: '@timing',
}, async () => {
  const reply = await verify('/api-bound');
  expect(reply).toMatch(/Finding 1 is confirmed\. PEN held \/api\/orders back by 1\S*s: LCP went from/);
  expect(reply).toContain('pen_network_request {"urlPattern":"/api/orders"}');
});

test('a suspect that the paint does not wait for is demoted', { tag: '@timing' }, async () => {
  const reply = await verify('/changing');
  expect(reply).toContain('Verdict: inconclusive: the only suspect failed its test');
  expect(reply).toMatch(/\[info\] .*\/api\/orders/);
});

test('a finding that the browser cannot test says so, and costs no load', async () => {
  let loads = 0;
  site.server.on('request', ({ url }) => url === '/slow-server' && loads++);
  expect(await verify('/slow-server')).toContain('Finding 1 was not tested: its fix is an edit');
  expect(loads).toBe(1);
});
