import type { Route } from '../../harness/site.ts';

const HEAD =
  '<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width"><link rel="icon" href="data:,"><title>Ferry</title>';
const CONTENT = `<h1>Crossings and fares for the island ferry</h1>${'<p>Boats leave the harbour on the hour, and the last one returns at dusk.</p>'.repeat(8)}`;
const SHOW = `document.querySelector('main').innerHTML = ${JSON.stringify(CONTENT)}`;
const spin = (ms: number): string =>
  `for (const end = performance.now() + ${ms}; performance.now() < end; );`;
const worker = (onFetch: string): string =>
  `oninstall = (event) => event.waitUntil(caches.open('a').then((cache) => cache.add(registration.scope)).then(() => skipWaiting()));
  onactivate = () => clients.claim();
  onfetch = (event) => { if (event.request.mode === 'navigate') { ${onFetch} } };`;
const withWorker = (name: string): string =>
  `${HEAD}${CONTENT}<script>navigator.serviceWorker.register('/${name}.js', { scope: '/${name}' });
  navigator.serviceWorker.ready.then(() => { document.body.id = 'ready'; })</script>`;

/** The ports of the servers that have answered `/compiled` once. */
const compiled = new Set<number | undefined>();

/** Pages on which the obvious reading of the timings is wrong. */
export const EVIDENCE: Record<string, Route> = {
  // The API answers, the page renders in slices through a MessageChannel, and a beacon and a timer end in between.
  '/sliced': `${HEAD}<small>Ferry</small><main></main><script>
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data: left }) => { ${spin(5)} if (left) port2.postMessage(left - 1); else ${SHOW}; };
    fetch('/api/crossings').then((response) => response.json()).then(() => port2.postMessage(20));
    fetch('/beacon').then(function sent() {});
    setTimeout(function unrelated() {}, 960);</script>`,
  '/api/crossings': { body: '{}', delayMs: 900 },
  '/beacon': { body: '{}', delayMs: 940 },

  '/prefetching': `${HEAD}${CONTENT}<script>(async () => { for (const n of [1, 2, 3, 4]) await fetch('/next?' + n); })()</script>`,
  '/next': { body: '{}', delayMs: 200 },

  '/banner': `${HEAD}<main></main>${CONTENT}<script>new PerformanceObserver(() => setTimeout(() => {
    document.querySelector('main').innerHTML = '<div id="offer" style="height:9000px;max-height:' + (location.search ? 'none' : '300px') + '">Offer</div>';
  }, 100)).observe({ type: 'paint' })</script>`,

  '/hinted': (_request, response) => {
    response.writeEarlyHints({ link: '</next>; rel=preload; as=fetch' });
    setTimeout(() => response.writeHead(200, { 'content-type': 'text/html' }).end(HEAD + CONTENT), 1500);
  },

  '/held': withWorker('held'),
  '/held.js': worker(
    'event.respondWith(new Promise((resolve) => setTimeout(resolve, 900)).then(() => fetch(event.request)));',
  ),
  '/stalled': withWorker('stalled'),
  '/stalled.js': worker(spin(900)),
  '/precached': withWorker('precached'),
  '/precached.js': worker('event.respondWith(caches.match(event.request));'),

  '/long': `${HEAD}${CONTENT}<!-- ${'timetable '.repeat(30_000)} -->`,

  '/compiled': (request, response) => {
    const delayMs = request.url?.includes('slow') || !compiled.has(request.socket.localPort) ? 900 : 0;
    compiled.add(request.socket.localPort);
    const body = `${HEAD}<script type="module" src="/@vite/client"></script>${CONTENT}`;
    setTimeout(() => response.writeHead(200, { 'content-type': 'text/html' }).end(body), delayMs);
  },
  '/@vite/client': { body: '', headers: { 'content-type': 'text/javascript' } },

  '/asking': `${HEAD}${CONTENT}<button onclick="confirm('Book?')">Book</button>`,

  '/dependent': `${HEAD}<script src="/library.js"></script><script src="/plugin.js"></script>${CONTENT}<script src="/last.js"></script>`,
  '/library.js': { body: 'window.library = {};', delayMs: 700 },
  '/plugin.js': 'library.plugin = true;',
  '/last.js': { body: 'library.start = true;', delayMs: 1600 },
};
