import type { Route } from '../../harness/site.ts';
import { png } from './assets.ts';
import { busyFunction, type Case } from './case.ts';

const TEXT =
  '<p>Trains leave the central station every twenty minutes, and the last one runs shortly after midnight.</p>';
const CONTENT = `<h1>Timetables and fares for the regional railway</h1>${TEXT.repeat(10)}`;
const HEAD = '<!doctype html><meta charset="utf-8"><title>Rail</title><style>body{font:18px serif}</style>';
const SHOW = `document.querySelector('main').innerHTML = ${JSON.stringify(CONTENT)}`;
const SHELL = '<small>Rail</small><main></main>';

const late = (delayMs: number, body: string | Buffer = ''): Route => ({ body, delayMs });
const never: Route = () => {};
const times = (count: number, make: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => make(index)).join('');

type Routes = Record<string, Route>;
type Label = Omit<Case, 'name' | 'routes'>;

/** In `html`, OTHER stands for the third party's origin. */
function rail(name: string, label: Label, html: string, routes: Routes = {}): Case {
  return {
    name: `rail: ${name}`,
    routes: (thirdParty) => ({ '/': HEAD + html.replaceAll('OTHER', thirdParty), ...routes }),
    ...label,
  };
}

const SEVERAL: Case[] = [
  rail(
    'server, stylesheet and shift',
    { cause: [/Slow server/], also: [/site\.css/, /unsized.*map\.png/] },
    '',
    {
      '/': late(1300, `${HEAD}<link rel="stylesheet" href="/site.css"><img src="/map.png">${CONTENT}`),
      '/site.css': late(500, 'h1{color:navy}'),
      '/map.png': late(1200, png(150, 300)),
    },
  ),
  rail(
    'script, task and tag',
    { cause: [/Render-blocking.*vendor\.js/], also: [/indexStations/, /Third-party.*chat\.js/] },
    `<script src="/vendor.js"></script><script>${busyFunction('indexStations', 400)} indexStations()</script>
    ${CONTENT}<script async src="OTHER/chat.js"></script>`,
    { '/vendor.js': late(1000), '/chat.js': late(1800, `${busyFunction('boot', 400)} boot()`) },
  ),
];

const UNUSUAL: Case[] = [
  rail(
    'hidden until a tag answers',
    { cause: [/optimize\.js/] },
    `<style>.wait body{opacity:0}</style><script>document.documentElement.className = 'wait'</script>
    <script async src="OTHER/optimize.js"></script>${CONTENT}`,
    { '/optimize.js': late(900, "document.documentElement.className = ''") },
  ),
  rail(
    'content computed in a worker',
    { cause: [/worker \/routes\.js/] },
    `${SHELL}<script>new Worker('/routes.js').onmessage = () => { ${SHOW} }</script>`,
    { '/routes.js': `${busyFunction('planRoutes', 1200)} postMessage(planRoutes())` },
  ),
  rail(
    'splash counted down by setInterval',
    { cause: [/timer|setInterval/i] },
    `${SHELL}<script>let left = 10; const id = setInterval(function tick() { if (--left) return; clearInterval(id); ${SHOW} }, 130)</script>`,
  ),
  rail(
    'shown late by a CSS animation',
    { cause: [/animation/i] },
    `<style>main{visibility:hidden;animation:show .1s 1.2s forwards}@keyframes show{to{visibility:visible}}</style>
    <small>Rail</small><main>${CONTENT}</main>`,
  ),
  rail(
    'web component waits for its data',
    { cause: [/\/api\/fares/] },
    `<small>Rail</small><fare-table></fare-table><script>customElements.define('fare-table', class extends HTMLElement {
      async connectedCallback() { const root = this.attachShadow({ mode: 'open' }); root.innerHTML = await (await fetch('/api/fares')).text(); }
    })</script>`,
    { '/api/fares': late(900, CONTENT) },
  ),
  rail(
    'sixty unbundled scripts',
    { cause: [/60 .*(scripts|files)/] },
    times(60, (n) => `<script src="/part.js?${n}"></script>`) + CONTENT,
    { '/part.js': late(80) },
  ),
  rail(
    'document.write of a tag',
    { cause: [/blocking.*ads\.js/] },
    `<script>document.write('<script src="OTHER/ads.js"><\\/script>')</script>${CONTENT}`,
    { '/ads.js': late(700) },
  ),
  rail(
    'synchronous XHR',
    { cause: [/config\.json|synchronous/] },
    `<script>function loadConfig() { const xhr = new XMLHttpRequest(); xhr.open('GET', '/config.json', false); xhr.send(); } loadConfig()</script>${CONTENT}`,
    { '/config.json': late(700, '{}') },
  ),
  rail(
    'thread filled by short tasks',
    { cause: [/redrawClock/] },
    `${CONTENT}<script>${busyFunction('redrawClock', 35)} setInterval(redrawClock, 10)</script>`,
  ),
  rail(
    'hero queued behind thumbnails',
    { cause: [/hero\.png/] },
    `<div hidden>${times(24, (n) => `<img fetchpriority="high" src="/thumb.png?${n}">`)}</div><img src="/hero.png" width="800" height="400">`,
    { '/thumb.png': late(250, png(20, 20)), '/hero.png': late(0, png(800, 400)) },
  ),
  rail(
    'slow video poster',
    { cause: [/poster\.png/] },
    `<video poster="/poster.png" width="800" height="400"></video>${TEXT}`,
    { '/poster.png': late(1100, png(800, 400)) },
  ),
  rail(
    'frame that resizes itself',
    { cause: [/shift.*iframe/] },
    `<iframe id="offer" src="OTHER/offer" height="0" style="border:0;width:100%"></iframe>${CONTENT}
    <script>onmessage = ({ data }) => { offer.height = data }</script>`,
    { '/offer': late(700, "<script>parent.postMessage(300, '*')</script>") },
  ),
  rail(
    'heavy scroll listener',
    { cause: [/updateParallax/], steps: [{ action: 'scroll' }] },
    `${CONTENT.repeat(8)}<script>${busyFunction('updateParallax', 300)} addEventListener('scroll', updateParallax)</script>`,
  ),
  rail(
    'API that never answers',
    { cause: [/\/api\/departures/] },
    `${SHELL}<script>fetch('/api/departures').then(() => { ${SHOW} })</script>`,
    { '/api/departures': never },
  ),
  rail(
    'stylesheet that never answers',
    { cause: [/fonts\.css/] },
    `<link rel="stylesheet" href="OTHER/fonts.css">${CONTENT}`,
    {
      '/fonts.css': never,
    },
  ),
];

const BUSY_BUT_HEALTHY: Case[] = [
  rail(
    'live map',
    {},
    `${CONTENT}<canvas width="300" height="100"></canvas><p id="clock"></p><script>
    const pen = document.querySelector('canvas').getContext('2d');
    (function draw(at) { pen.clearRect(0, 0, 300, 100); pen.fillRect((at / 10) % 300, 40, 20, 20); requestAnimationFrame(draw); })(0);
    setInterval(async () => { clock.textContent = await (await fetch('/api/time')).text(); }, 250);
    new EventSource('/events');</script>`,
    {
      '/api/time': late(20, '12:00'),
      '/events': (_request, response) => {
        response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: on time\n\n');
      },
    },
  ),
  rail(
    'long poll',
    {},
    `${CONTENT}<script>(async () => { for (;;) await fetch('/api/updates'); })()</script>`,
    { '/api/updates': never },
  ),
  rail(
    'eighty thumbnails',
    {},
    CONTENT + times(80, (n) => `<img loading="lazy" src="/thumb.png?${n}" width="120" height="90" alt="">`),
    { '/thumb.png': late(25, png(240, 180)) },
  ),
  rail(
    'carousel and cookie bar',
    {},
    `<div style="overflow:hidden"><div id="strip" style="display:flex;transition:transform .3s">${times(3, (n) => `<img src="/slide.png?${n}" width="700" height="300" alt="">`)}</div></div>${CONTENT}
    <script>let slide = 0; (function turn() { strip.style.transform = 'translateX(' + (slide++ % 3) * -700 + 'px)'; setTimeout(turn, 1500); })();
    setTimeout(() => document.body.insertAdjacentHTML('beforeend', '<p style="position:fixed;bottom:0">We use cookies.</p>'), 600);</script>`,
    { '/slide.png': late(30, png(700, 300)) },
  ),
  rail('heavy work kept in a worker', {}, `${CONTENT}<script>new Worker('/index.js')</script>`, {
    '/index.js': `${busyFunction('buildIndex', 800)} buildIndex()`,
  }),
  rail(
    'tracking pixel that never answers',
    {},
    `${CONTENT}<img src="OTHER/pixel.png" width="1" height="1" alt="">`,
    {
      '/pixel.png': never,
    },
  ),
];

const BROKEN: Case[] = [
  rail('server error', { cause: [/answered 500/] }, '', {
    '/': { status: 500, body: '<h1>Internal error</h1>' },
  }),
  rail('empty 404', { says: /404/ }, '', { '/': { status: 404 } }),
  rail('redirect loop', { says: /TOO_MANY_REDIRECTS/ }, '', {
    '/': { status: 302, headers: { location: '/' } },
  }),
  rail('connection dropped', { says: /ERR_(EMPTY_RESPONSE|CONNECTION_RESET)/ }, '', {
    '/': (request) => request.socket.destroy(),
  }),
  rail('sent to a login', { path: '/account', says: /\/account.*\/login/ }, '', {
    '/account': { status: 302, headers: { location: '/login' } },
    '/login': `${HEAD}<h1>Sign in</h1>`,
  }),
  rail(
    'missing bundle',
    { cause: [/404 \/app\.js/] },
    '<main></main><script type="module" src="/app.js"></script>',
  ),
  rail('alert while loading', { says: /alert|dialog/ }, `${CONTENT}<script>alert('Delays today')</script>`),
];

/** Several causes at once, causes that the other sets lack, pages that never rest, and pages that fail. */
export const AWKWARD: Case[] = [...SEVERAL, ...UNUSUAL, ...BUSY_BUT_HEALTHY, ...BROKEN];
