import { setTimeout as delay } from 'node:timers/promises';
import type { Route } from '../../harness/site.ts';
import { boxFont, png, unusedCode } from './assets.ts';
import { busyFunction, type Case, gzipped } from './case.ts';
import { HERO, magazine, magazinePage, PARAGRAPH, type Parts } from './magazine.ts';

function planted(name: string, cause: RegExp[], parts: Parts, routes: Record<string, Route> = {}): Case {
  return { name, cause, routes: (thirdParty) => magazine(thirdParty, parts, routes) };
}

const script = (path: string): string => `<script src="${path}"></script>`;
const deferred = (path: string): string => `<script defer src="${path}"></script>`;
const slowHero = { body: png(720, 320), delayMs: 350 };
const redirect = (location: string): Route => ({ status: 302, headers: { location }, delayMs: 150 });

const THRASH = `function equalizeCards() {
  for (let pass = 0; pass < 3; pass++) {
    for (const card of document.querySelectorAll('.card')) {
      card.style.width = card.offsetWidth - 1 + 'px';
    }
  }
}`;
const CARDS = '<div class="card">Fresh <b>mackerel</b> from the <i>morning</i> boats</div>'.repeat(400);

const trickled =
  (body: string): Route =>
  async (_request, response) => {
    response.writeHead(200, { 'content-type': 'text/css' });
    for (let at = 0; at < body.length; at += 40_000) {
      response.write(body.slice(at, at + 40_000));
      await delay(60);
    }
    response.end();
  };

export const PLANTED: Case[] = [
  {
    name: 'slow server',
    cause: [/slow server/i],
    routes: (thirdParty) =>
      magazine(thirdParty, {}, { '/': { body: magazinePage(thirdParty, { top: HERO }), delayMs: 900 } }),
  },
  {
    ...planted(
      'redirect chain',
      [/3 redirects/],
      { top: HERO },
      { '/go': redirect('/www'), '/www': redirect('/en'), '/en': redirect('/') },
    ),
    path: '/go',
  },
  planted(
    'blocking script',
    [/render-blocking script \/vendor\.js/i],
    { head: script('/vendor.js'), top: HERO },
    { '/vendor.js': { body: 'var vendor = {}', delayMs: 600 } },
  ),
  planted(
    'blocking stylesheet',
    [/render-blocking stylesheet \/theme\.css/i],
    { head: '<link rel="stylesheet" href="/theme.css">' },
    { '/theme.css': { body: 'h1{color:navy}', delayMs: 600 } },
  ),
  planted(
    'CSS import chain',
    [/@import chain/],
    { head: '<link rel="stylesheet" href="/theme.css">' },
    {
      '/theme.css': { body: '@import "/grid.css";', delayMs: 200 },
      '/grid.css': { body: '@import "/colors.css";', delayMs: 200 },
      '/colors.css': { body: 'h1{color:navy}', delayMs: 200 },
    },
  ),
  planted(
    'lazy LCP image',
    [/hero\.png/, /lazy/],
    { top: HERO.replace('<img', '<img loading="lazy"') },
    { '/hero.png': slowHero },
  ),
  planted(
    'LCP image in a stylesheet',
    [/hero\.png/, /discovered late/],
    { head: '<link rel="stylesheet" href="/hero.css">', top: '<div class="hero"></div>' },
    {
      '/hero.css': { body: '.hero{width:720px;height:320px;background:url(/hero.png)}', delayMs: 300 },
      '/hero.png': slowHero,
    },
  ),
  planted(
    'LCP image added by a script',
    [/hero\.png/, /discovered late/],
    { head: deferred('/slider.js'), top: '<div id="slider" style="height:320px"></div>' },
    {
      '/slider.js': `setTimeout(() => { slider.innerHTML = '${HERO}'; }, 800);`,
    },
  ),
  planted(
    'oversized image',
    [/oversized/i, /hero\.png/],
    { top: HERO },
    { '/hero.png': { body: png(3600, 1600, 0.4) } },
  ),
  planted(
    'uncompressed data',
    [/uncompressed/, /catalog\.json/],
    { end: "<script>fetch('/catalog.json').then((r) => r.json())</script>" },
    {
      '/catalog.json': JSON.stringify(
        Array.from({ length: 12_000 }, (_, id) => ({ id, name: `Product number ${id}`, inStock: true })),
      ),
    },
  ),
  planted(
    'uncompressed stylesheet on a slow link',
    [/uncompressed/, /theme\.css/],
    { head: '<link rel="stylesheet" href="/theme.css">' },
    {
      '/theme.css': trickled(
        Array.from({ length: 9000 }, (_, n) => `.utility-${n} { margin-top: ${n}px; color: navy }`).join(
          '\n',
        ),
      ),
    },
  ),
  planted(
    'font swap',
    [/font/, /brand\.ttf/],
    {
      head: '<style>@font-face{font-family:Brand;src:url(/brand.ttf);font-display:swap}article{font-family:Brand,sans-serif}</style>',
    },
    {
      '/brand.ttf': { body: boxFont(1100), delayMs: 700 },
    },
  ),
  planted(
    'invisible text',
    [/font/, /brand\.ttf/],
    {
      head: '<style>@font-face{font-family:Brand;src:url(/brand.ttf)}h1{font:48px/56px Brand;height:120px;overflow:hidden}</style>',
    },
    {
      '/brand.ttf': { body: boxFont(500), delayMs: 1200 },
    },
  ),
  planted(
    'unsized image',
    [/unsized/, /hero\.png/],
    { top: '<img src="/hero.png" alt="">' },
    { '/hero.png': { body: png(720, 320), delayMs: 700 } },
  ),
  planted(
    'injected banner',
    [/shift/, /div\.promo/],
    { head: deferred('/promo.js') },
    {
      '/promo.js': `setTimeout(function showPromo() {
  document.body.insertAdjacentHTML('afterbegin', '<div class="promo" style="height:240px;background:gold">Sale</div>');
}, 1500);`,
    },
  ),
  planted(
    'layout thrashing',
    [/thrashing/, /equalizeCards/, /cards\.js:4/],
    { end: CARDS + deferred('/cards.js') },
    { '/cards.js': `${THRASH}\nequalizeCards();` },
  ),
  planted(
    'long start-up task',
    [/long task/i, /buildSearchIndex/, /app\.js:1/],
    { head: deferred('/app.js') },
    { '/app.js': `${busyFunction('buildSearchIndex', 700)}\nbuildSearchIndex();` },
  ),
  {
    ...planted(
      'slow handler',
      [/handler/, /recalculateCart/, /cart\.js:1/],
      { top: '<button id="add">Add</button>', end: script('/cart.js') },
      {
        '/cart.js': `${busyFunction('recalculateCart', 500)}\nadd.onclick = () => { add.textContent = recalculateCart() && 'Added'; };`,
      },
    ),
    steps: [{ action: 'click', selector: '#add' }],
  },
  {
    ...planted(
      'thrashing on a click',
      [/thrashing/, /equalizeCards/],
      { top: '<button id="tidy">Tidy</button>', end: CARDS + script('/cards.js') },
      {
        '/cards.js': `${THRASH}\ntidy.onclick = equalizeCards;`,
      },
    ),
    steps: [{ action: 'click', selector: '#tidy' }],
  },
  planted('huge DOM', [/huge DOM/i], {
    end: `<div id="archive">${'<div class="row"><a href="#">Story</a> <span>by <b>staff</b></span> <i>2019</i></div>'.repeat(5000)}</div>`,
  }),
  planted(
    'serial fetches',
    [/serial fetches/],
    { head: deferred('/app.js'), top: '<div id="feed" style="height:300px;font-size:28px"></div>' },
    {
      '/app.js': `(async function loadFeed() {
  for (const name of ['user', 'settings', 'topics', 'stories']) await (await fetch('/api/' + name + '.json')).json();
  feed.innerHTML = '${PARAGRAPH}';
})();`,
      ...Object.fromEntries(
        ['user', 'settings', 'topics', 'stories'].map((name) => [
          `/api/${name}.json`,
          { body: '{}', delayMs: 220 },
        ]),
      ),
    },
  ),
  planted(
    'duplicate fetches',
    [/duplicate/i, /prices\.json/],
    { head: deferred('/app.js') },
    {
      '/app.js':
        "for (let widget = 0; widget < 6; widget++) fetch('/prices.json').then((response) => response.json());",
      '/prices.json': gzipped(JSON.stringify(unusedCode(1500)), { delayMs: 100 }),
    },
  ),
  {
    name: 'third-party script',
    cause: [/third-party/i, /chat\.js/],
    routes: (thirdParty) =>
      magazine(
        thirdParty,
        { head: `<script async src="${thirdParty}/chat.js"></script>`, top: HERO },
        {
          '/chat.js': { body: `${busyFunction('bootWidget', 600)}\nbootWidget();`, delayMs: 200 },
        },
      ),
  },
  planted(
    'unused bundle',
    [/unused|large JavaScript/i, /bundle\.js/],
    { head: deferred('/bundle.js'), top: HERO },
    { '/bundle.js': gzipped(unusedCode(9000)) },
  ),
];

const healthy = (name: string, parts: Parts, routes?: Record<string, Route>): Case => ({
  ...planted(name, [], parts, routes),
  cause: undefined,
});

export const HEALTHY: Case[] = [
  healthy('text only', {}),
  healthy(
    'hero with a preloaded optional font',
    {
      head: '<link rel="preload" as="font" crossorigin href="/brand.ttf"><style>@font-face{font-family:Brand;src:url(/brand.ttf);font-display:optional}h1{font-family:Brand}</style>',
      top: HERO,
    },
    { '/brand.ttf': { body: boxFont(600), delayMs: 40 } },
  ),
  healthy(
    'parallel fetches into reserved space',
    { head: deferred('/app.js'), top: '<div id="feed" style="height:300px;font-size:28px"></div>' },
    {
      '/app.js': `Promise.all([1, 2, 3].map((n) => fetch('/api.json?' + n).then((r) => r.json()))).then(() => { feed.innerHTML = '${PARAGRAPH}'; });`,
      '/api.json': { body: '{}', delayMs: 50 },
    },
  ),
  healthy(
    'overlay banner, clock and poll',
    { head: deferred('/app.js'), top: HERO },
    {
      '/app.js': `setTimeout(() => document.body.insertAdjacentHTML('beforeend', '<div style="position:fixed;bottom:0">Cookies?</div>'), 600);
(function poll() { fetch('/status.json').then((r) => r.json()); setTimeout(poll, 600); })();`,
      '/status.json': '{}',
    },
  ),
  healthy(
    'heavy work in a worker',
    { top: HERO, end: "<script>new Worker('/index.js')</script>" },
    { '/index.js': `${busyFunction('buildIndex', 400)}\nbuildIndex();` },
  ),
  {
    ...healthy('quick handler', { top: '<button id="add" onclick="this.textContent = 1">Add</button>' }),
    steps: [{ action: 'click', selector: '#add' }],
  },
];
