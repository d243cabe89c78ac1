import { at, click, type Fault, type Project, type, waitFor } from '../case.ts';

const NEXT = 'node_modules/next/dist/bin/next';
const ADDRESS = ['-H', '127.0.0.1', '-p', 'PORT'];
const env = { NEXT_TELEMETRY_DISABLED: '1', NODE_OPTIONS: '--import ./loopback-only.mjs' };
const page = (name: string): string => `app/${name}/page.jsx`;
const HOME = { path: '/', ready: '#home' };

const SLOW_SERVER = {
  cause: 'A server component awaits three independent queries in a row.',
  names: [/\/cart/, /server/i],
  fix: [
    [
      page('cart'),
      "const user = await query('user');\n  const cart = await query('cart');\n  const offers = await query('offers');",
      "const [user, cart, offers] = await Promise.all(['user', 'cart', 'offers'].map(query));",
    ],
  ],
} satisfies Partial<Fault>;

/** Next 16 with the app router. */
export const next: Project = {
  name: 'next',
  modes: {
    dev: { start: [NEXT, 'dev', ...ADDRESS], isDev: true, env },
    prod: { build: [NEXT, 'build'], start: [NEXT, 'start', ...ADDRESS], env },
  },
  cases: [
    { name: 'home', kind: 'load', modes: ['dev', 'prod'], ...HOME },
    { name: 'home-weight', kind: 'bloat', modes: ['prod'], ...HOME },
    {
      name: 'slow-server',
      kind: 'load',
      modes: ['prod'],
      path: '/cart',
      ready: '#cart',
      fault: { ...SLOW_SERVER, metric: 'lcpMs' },
    },
    {
      name: 'costly-hydration',
      kind: 'load',
      modes: ['prod'],
      path: '/catalog',
      ready: 'h1',
      fault: {
        cause: 'Each of 3,000 rows makes its own number and date formatter while hydrating.',
        names: [[at(page('catalog'), 'function Price('), at(page('catalog'), 'function Product(')]],
        fix: [
          [
            page('catalog'),
            "new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' })",
            'money',
          ],
          [
            page('catalog'),
            "new Date(order.date).toLocaleDateString('en-US', { dateStyle: 'long', timeZone: 'UTC' })",
            'day.format(order.date)',
          ],
          [
            page('catalog'),
            'const orders =',
            `const money = new Intl.NumberFormat('en-US', { style: 'currency', currency: 'USD' });
const day = new Intl.DateTimeFormat('en-US', { dateStyle: 'long', timeZone: 'UTC' });
const orders =`,
          ],
        ],
        metric: 'busyMs',
      },
    },
    {
      name: 'hydration-mismatch',
      kind: 'load',
      modes: ['dev', 'prod'],
      path: '/account',
      ready: 'h1',
      fault: {
        cause: 'Greeting renders other text in the browser than on the server, so React rebuilds the page.',
        names: [/hydrat/i, [/Greeting/, at(page('account'), 'function Greeting(')]],
        fix: [[page('account'), "typeof window === 'undefined'", 'orders']],
        metric: 'lcpMs',
      },
    },
    {
      name: 'serial-fetches',
      kind: 'load',
      modes: ['prod'],
      path: '/profile',
      ready: '#projects',
      fault: {
        cause: 'Three independent fetches run in a row, as each component mounts after the answer before.',
        names: [/\/api\/(me|team)/, /profile\/page\.jsx:\d/],
        fix: [
          [
            page('profile'),
            'function useJson(url) {',
            `const early = globalThis.location?.pathname === '/profile' && Object.fromEntries(
  ['/api/me', '/api/team', '/api/projects'].map((url) => [url, fetch(url)]));
function useJson(url) {`,
          ],
          [page('profile'), '    fetch(url)\n', '    early[url].then((r) => r.clone())\n'],
        ],
        metric: 'lcpMs',
      },
    },
    {
      name: 'all-languages',
      kind: 'bloat',
      modes: ['dev', 'prod'],
      path: '/code',
      ready: 'pre',
      fault: {
        cause: 'The default import of highlight.js ships every language, for one.',
        names: [[/highlight\.js/, at(page('code'), 'import hljs')]],
        fix: [
          [
            page('code'),
            "import hljs from 'highlight.js';",
            `import hljs from 'highlight.js/lib/core';
import javascript from 'highlight.js/lib/languages/javascript';
hljs.registerLanguage('javascript', javascript);`,
          ],
        ],
        metric: 'scriptBytes',
      },
    },
    {
      name: 'slow-route',
      kind: 'interaction',
      modes: ['prod'],
      ...HOME,
      steps: [click('#nav-cart'), waitFor('#cart')],
      fault: { ...SLOW_SERVER, metric: 'responseMs' },
    },
    {
      name: 'state-too-high',
      kind: 'interaction',
      modes: ['dev'],
      path: '/orders',
      ready: '#note',
      steps: [type('#note', 'abc')],
      fault: {
        cause: "A field's state is held by the page, which re-renders 2,000 rows on each key.",
        names: [/OrderRow/, at(page('orders'), 'function Orders(')],
        fix: [
          [
            page('orders'),
            "export default function Orders() {\n  const [note, setNote] = useState('');",
            `function Note() {
  const [text, setText] = useState('');
  return <input id="note" value={text} onChange={(e) => setText(e.target.value)} />;
}
export default function Orders() {`,
          ],
          [
            page('orders'),
            '<input id="note" value={note} onChange={(e) => setNote(e.target.value)} />',
            '<Note />',
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'subscription',
      kind: 'leak',
      modes: ['prod'],
      ...HOME,
      steps: [click('#nav-live'), waitFor('#live'), click('#nav-home'), waitFor('#home')],
      fault: {
        cause: 'An effect subscribes and drops the function that unsubscribes.',
        names: [at(page('live'), 'useEffect(() =>')],
        fix: [[page('live'), '    subscribe(', '    return subscribe(']],
        metric: 'heapBytesPerRound',
      },
    },
  ],
};
