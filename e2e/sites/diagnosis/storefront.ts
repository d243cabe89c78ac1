import { setTimeout as delay } from 'node:timers/promises';
import type { Route } from '../../harness/site.ts';
import { boxFont, png, unusedCode } from './assets.ts';
import { type Case, gzipped } from './case.ts';

// A second set, built another way than the magazine: a shop that renders on the client from ES modules and an API.
// Every response has some latency, nothing is compressed, and the work is computation, not a wait on the clock.

const LATENCY_MS = 30;

interface Shop {
  head?: string;
  body?: string;
  /** Module code that runs before the products are fetched, and after they are shown. */
  before?: string;
  after?: string;
  routes?: Record<string, Route>;
}

const late = (body: string | Uint8Array, delayMs = LATENCY_MS): Route => ({ body, delayMs });
const products = (count: number): string =>
  JSON.stringify(Array.from({ length: count }, (_, id) => ({ id, name: `Lamp ${id}` })));

const CSS = `body{margin:0;font:16px/1.4 sans-serif}nav{height:56px;background:#223;color:#fff}
#stage{height:260px;overflow:hidden}#stage h1{font-size:44px;margin:20px}
#grid{display:flex;flex-wrap:wrap;gap:12px;min-height:600px;align-content:start}.tile{width:150px}.tile img{width:150px;height:100px}`;

const VIEW = `export function showProducts(products) {
  document.querySelector('#stage').insertAdjacentHTML('beforeend', '<h1>Lamps for every room, made by hand in our own workshop</h1>');
  document.querySelector('#grid').innerHTML = products
    .map(({ id, name }) => '<div class="tile"><img loading="lazy" alt="" src="/img/thumb.png?' + (id % 4) + '"><b>' + name + '</b><p>In stock</p></div>')
    .join('');
}`;

const crunch = (name: string, millions: number): string => `function ${name}() {
  let hash = 0;
  for (let i = 0; i < ${millions}e6; i++) hash = (hash * 31 + String(i).length) % 1000003;
  return hash;
}`;

function html(thirdParty: string, { head = '', body = '' }: Shop): string {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><title>Lumen</title><link rel="stylesheet" href="/css/shop.css">
<link rel="modulepreload" href="/js/view.js"><link rel="prefetch" href="/js/checkout.js">${head.replaceAll('THIRD', thirdParty)}
<script type="module" src="/js/main.js"></script>
<body><nav>Lumen <input id="search" aria-label="Search"> <button id="sort">Sort</button></nav>${body.replaceAll('THIRD', thirdParty)}
<section id="stage"></section><section id="grid"></section><img src="${thirdParty}/pixel.png" width="1" height="1" alt=""></html>`;
}

function shop(name: string, cause: RegExp[] | undefined, parts: Shop, steps?: Case['steps']): Case {
  const main = `import { showProducts } from './view.js';
const api = (path, init) => fetch('/api/' + path, init).then((response) => response.json());
${parts.before ?? ''}
showProducts(await api('products.json'));
navigator.sendBeacon('/api/seen', 'home');
fetch('/api/session').catch(() => {});
${parts.after ?? ''}`;
  const routes = (thirdParty: string): Record<string, Route> => ({
    '/': late(html(thirdParty, parts)),
    '/css/shop.css': late(CSS),
    '/js/main.js': late(main.replaceAll('THIRD', thirdParty)),
    '/js/view.js': late(VIEW),
    '/js/checkout.js': late(unusedCode(200), 800),
    '/api/products.json': late(products(12)),
    '/api/seen': { status: 204, delayMs: 1200 },
    '/api/session': { status: 401, body: '{}' },
    '/img/thumb.png': late(png(300, 200, 0.1), 80),
    '/pixel.png': late(png(1, 1), 700),
    ...parts.routes,
  });
  return { name: `shop: ${name}`, cause, steps, routes };
}

const BANNER = late(png(780, 260, 0.1), 300);
const showBanner = (source: string): string =>
  `document.querySelector('#stage').innerHTML = '<img width="780" height="260" alt="" src="' + ${source} + '">';`;

const streamed: Route = async (request, response) => {
  const [head, rest] = html(`http://127.0.0.1:${request.socket.localPort}`, {}).split('<body>');
  response.writeHead(200, { 'content-type': 'text/html' }).write(head);
  await delay(900);
  response.end(`<body>${rest}`);
};

export const SHOP_PLANTED: Case[] = [
  shop('server stalls after the head', [/slow server/i], { routes: { '/': streamed } }),
  {
    ...shop('redirect by script', [/redirect/], {
      routes: {
        '/old': late("<script>location.replace('/locale')</script>", 200),
        '/locale': { status: 307, headers: { location: '/' }, delayMs: 200 },
      },
    }),
    path: '/old',
  },
  shop('third-party tag in the head', [/blocking/i, /consent\.js/], {
    head: '<script src="THIRD/consent.js"></script>',
    routes: { '/consent.js': late('', 450) },
  }),
  shop('font stylesheet from a third party', [/blocking/i, /fonts\.css/], {
    head: '<link rel="stylesheet" href="THIRD/fonts.css?family=Inter">',
    routes: { '/fonts.css': late('', 500) },
  }),
  shop('import from an inline style', [/@import/], {
    head: '<style>@import url(/css/kit.css);</style>',
    routes: {
      '/css/kit.css': late('@import url(tokens.css);', 250),
      '/css/tokens.css': late(':root{--gap:1px}', 250),
    },
  }),
  shop('module waterfall', [/chain/], {
    before: "import './store.js';",
    routes: {
      '/js/store.js': late("import './client.js';", 180),
      '/js/client.js': late("import './env.js';", 180),
      '/js/env.js': late('', 180),
    },
  }),
  shop('slow API', [/products\.json/], { routes: { '/api/products.json': late(products(12), 900) } }),
  shop('one request per product', [/serial/], {
    after:
      "for (const id of [1, 2, 3, 4, 5, 6]) document.querySelectorAll('.tile p')[id].textContent = await api('stock.json?id=' + id);",
    routes: { '/api/stock.json': late('7', 150) },
  }),
  shop('settings fetched again and again', [/duplicate/i, /settings\.json/], {
    before: "for (let part = 0; part < 4; part++) await api('settings.json');",
    routes: { '/api/settings.json': late('{"currency":"EUR"}', 160) },
  }),
  shop('banner named by an API', [/banner\.png/, /late/], {
    after: showBanner("(await api('campaign.json')).image"),
    routes: { '/api/campaign.json': late('{"image":"/img/banner.png"}', 450), '/img/banner.png': BANNER },
  }),
  shop('lazy banner', [/banner\.png/, /lazy/], {
    body: '<picture><img loading="lazy" width="780" height="260" alt="" src="/img/banner.png"></picture>',
    routes: { '/img/banner.png': BANNER },
  }),
  shop('full-size thumbnails', [/oversized/i, /thumb\.png/], {
    routes: { '/img/thumb.png': late(png(2400, 1600, 0.15)) },
  }),
  shop('uncompressed API answer', [/uncompressed/, /products\.json/], {
    routes: {
      '/api/products.json': late(
        products(12).replaceAll('"id"', `"notes":"${'Brass and linen. '.repeat(6000)}","id"`),
      ),
    },
  }),
  shop('font that swaps late', [/font/, /display\.ttf/], {
    head: '<style>@font-face{font-family:Display;src:url(/display.ttf);font-display:swap}.intro{font:22px Display,serif}</style>',
    body: `<p class="intro">${'Free delivery on all orders this week. '.repeat(8)}</p>`,
    routes: { '/display.ttf': late(boxFont(1000), 900) },
  }),
  shop('fluid image without a ratio', [/unsized/, /wide\.png/], {
    body: '<div><img style="width:100%" alt="" src="/img/wide.png"></div>',
    routes: { '/img/wide.png': late(png(1200, 330, 0.05), 800) },
  }),
  shop('notice revealed after a request', [/shift/, /#notice/], {
    body: '<aside id="notice" style="display:none;height:220px;background:#fc0">We have moved</aside>',
    after: "await api('notice.json'); document.querySelector('#notice').style.display = 'block';",
    routes: { '/api/notice.json': late('{}', 700) },
  }),
  shop('ad frame', [/shift/, /iframe/], {
    head: '<script async src="THIRD/ads.js"></script>',
    routes: {
      '/ads.js': late(
        "const ad = document.createElement('iframe'); ad.height = 250; ad.style.display = 'block'; document.querySelector('nav').after(ad);",
        1000,
      ),
    },
  }),
  shop('page hidden for an A/B test', [/setTimeout/], {
    head: "<style>.testing{opacity:0}</style><script>document.documentElement.className='testing';setTimeout(()=>{document.documentElement.className=''},1200)</script>",
  }),
  shop('masonry that measures in a loop', [/thrashing/, /packTiles/], {
    after: `function packTiles() {
  for (const tile of document.querySelectorAll('.tile')) tile.style.height = tile.getBoundingClientRect().height + 1 + 'px';
}
packTiles();`,
    routes: { '/api/products.json': late(products(600)) },
  }),
  shop('costly set-up before rendering', [/long task/i, /compileTemplates/], {
    before: `${crunch('compileTemplates', 12)}\ncompileTemplates();`,
  }),
  shop('every product at once', [/huge DOM/i], { routes: { '/api/products.json': gzipped(products(6000)) } }),
  shop('tag manager that loads a recorder', [/third-party/i, /recorder\.js/], {
    head: '<script async src="THIRD/tags.js"></script>',
    routes: {
      '/tags.js': late(
        "setTimeout(() => document.head.append(Object.assign(document.createElement('script'), { src: 'http://127.0.0.1:' + location.port + '/recorder.js' })), 400);",
      ),
      '/recorder.js': late(`${crunch('scanPage', 4)}\nfor (const n of [1, 2, 3]) setTimeout(scanPage);`),
    },
  }),
  shop('chart library that is never used', [/unused|large JavaScript/i, /charts\.js/], {
    before: "import './charts.js';",
    routes: { '/js/charts.js': late(unusedCode(6000)) },
  }),
  shop(
    'search that ranks on each key',
    [/handler/, /rankMatches/],
    {
      after: `${crunch('rankMatches', 7)}\ndocument.querySelector('#search').addEventListener('input', () => rankMatches());`,
    },
    [{ action: 'type', selector: '#search', text: 'ab' }],
  ),
  shop(
    'sort that asks a slow API',
    [/sorted\.json/],
    {
      after: "document.querySelector('#sort').onclick = async () => showProducts(await api('sorted.json'));",
      routes: { '/api/sorted.json': late(products(12), 1100) },
    },
    [{ action: 'click', selector: '#sort' }],
  ),
];

export const SHOP_HEALTHY: Case[] = [
  shop('as it is', undefined, {}),
  shop('banner in the HTML', undefined, {
    body: '<img fetchpriority="high" width="780" height="260" alt="" src="/img/banner.png">',
    routes: { '/img/banner.png': late(png(1560, 520, 0.08), 90) },
  }),
  shop('work in small pieces', undefined, {
    after: `${crunch('indexSome', 0.15)}\nfor (let piece = 0; piece < 40; piece++) await new Promise((done) => setTimeout(() => done(indexSome())));`,
  }),
  shop('late reviews below the fold', undefined, {
    after: "document.body.append(await api('reviews.json'));",
    routes: { '/api/reviews.json': late('"Five stars"', 1300) },
  }),
  shop('slow chat frame and a sliding toast', undefined, {
    body: '<iframe title="Chat" style="position:fixed;right:0;bottom:0" src="THIRD/chat"></iframe><div id="toast" style="position:fixed;transition:transform .3s">Hi</div>',
    after:
      "setTimeout(() => { document.querySelector('#toast').style.transform = 'translateY(80px)'; }, 300);",
    routes: { '/chat': late('Chat', 900) },
  }),
];
