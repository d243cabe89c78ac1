import type { IncomingHttpHeaders } from 'node:http';
import { expect, test } from '@playwright/test';
import { finalText } from '../harness/jobs.ts';
import { type Pen, startPen } from '../harness/mcp.ts';
import { type Site, startSite } from '../harness/site.ts';

const SERVER_MS = 1500;

/** All 823 px of the phone's screen move down by 300: a score of 300/823. */
const bannerPage = (opener: string): string => `<!doctype html>
<meta name="viewport" content="width=device-width, initial-scale=1"><body style="margin: 0">
<div id="slot"></div><div id="text" style="height: 900px; background: #ccc">Soup of the day</div>
<script>const open = () => { slot.style.height = '300px'; slot.className = 'open'; }; ${opener}</script>`;

let site: Site;
let pen: Pen;
let headers: IncomingHttpHeaders = {};

const msIn = (text: string, pattern: RegExp): number => {
  const shown = pattern.exec(text)?.[1] ?? '';
  return Number.parseFloat(shown) * (shown.endsWith('ms') ? 1 : 1000);
};

test.beforeAll(async () => {
  site = await startSite({
    '/banner': bannerPage("new PerformanceObserver(() => setTimeout(open, 100)).observe({ type: 'paint' })"),
    '/tapped': bannerPage('text.onclick = open'),
    '/identity': (request, response) => {
      headers = request.headers;
      response.writeHead(200, { 'content-type': 'text/html' });
      response.end(`<body><script>
        navigator.userAgentData.getHighEntropyValues(['model']).then(({ mobile, platform, model }) => {
          document.body.innerHTML = '<p>' + [mobile, platform, model] + '</p>';
        })</script>`);
    },
    '/hinted': (_request, response) => {
      response.writeEarlyHints({ link: '</site.css>; rel=preload; as=style' });
      setTimeout(
        () => response.writeHead(200, { 'content-type': 'text/html' }).end('<h1>Late</h1>'),
        SERVER_MS,
      );
    },
    '/site.css': '',
  });
  pen = await startPen();
  await pen.text('pen_navigate', { url: `${site.url}/tapped` });
});

test.afterEach(() => pen.text('pen_emulate', { device: 'reset' }).then(() => {}));

test.afterAll(() => Promise.all([pen.close(), site.close()]));

test('on a phone an early shift counts, and one that follows a tap does not', {
  tag: '@timing',
}, async () => {
  await pen.text('pen_emulate', { device: 'mobile' });
  const goto = (path: string) => ({ action: 'goto', url: site.url + path });
  const opened = { action: 'wait', selector: '.open' };
  expect(await pen.text('pen_web_vitals', { steps: [goto('/banner'), opened] })).toMatch(/\| CLS \| 0\.36/);
  const tap = { action: 'click', selector: '#text' };
  expect(await pen.text('pen_web_vitals', { steps: [goto('/tapped'), tap, opened] })).toMatch(
    /\| CLS \| 0(\.0+)? \|/,
  );
  const baseline = { url: `${site.url}/banner`, save: 'phone', runs: 2 };
  expect(await finalText(pen, 'pen_experiment', baseline)).toMatch(/\| CLS \| 0\.36/);
});

test('an Android phone has its client hints, until the reset', async () => {
  const steps = [
    { action: 'goto', url: `${site.url}/identity` },
    { action: 'wait', selector: 'p' },
  ];
  await pen.text('pen_emulate', { device: 'Pixel 7' });
  await pen.text('pen_interact', { steps });
  expect(await pen.text('pen_page_content', { mode: 'text' })).toContain('true,Android,Pixel 7');
  expect(headers).toMatchObject({
    'sec-ch-ua': expect.stringContaining('"Chromium"'),
    'sec-ch-ua-mobile': '?1',
    'sec-ch-ua-platform': '"Android"',
  });
  await pen.text('pen_emulate', { device: 'reset' });
  await pen.text('pen_interact', { steps });
  expect(headers['sec-ch-ua-mobile']).toBe('?0');
});

test("after Early Hints, the first byte is the final response's in every tool", async () => {
  const loaded = await pen.text('pen_navigate', { url: `${site.url}/hinted` });
  const vitals = await pen.text('pen_web_vitals');
  const request = await pen.text('pen_network_request', { urlPattern: '/hinted' });
  const ttfbMs = msIn(vitals, /\| TTFB \| (\S+)/);
  expect(ttfbMs).toBeGreaterThanOrEqual(SERVER_MS);
  expect(vitals).toContain('after Early Hints at');
  expect(msIn(vitals, /\| LCP \|.*?(?:TTFB|first byte) (\S+)/)).toBe(ttfbMs);
  expect(msIn(loaded, /(?:TTFB|first byte) ([\d.]+m?s)/i)).toBe(ttfbMs);
  expect(msIn(request, /wait\D*([\d.]+m?s)/i)).toBeGreaterThanOrEqual(SERVER_MS - 10);
});
