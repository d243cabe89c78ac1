import { at, click, type Fault, type Project, pause, SCROLL, type, waitFor } from '../case.ts';
import { HOME, VITE_DEV, VITE_PROD, visit } from './vite.ts';

const page = (name: string): string => `src/pages/${name}.jsx`;
const BOTH = ['dev', 'prod'];

const ALL_ICONS = {
  cause: 'A namespace import of the icons, indexed by name, ships all of them.',
  names: [[/icons-material/, at(page('Icons'), 'import * as MuiIcons')]],
  fix: [
    [
      page('Icons'),
      "import * as MuiIcons from '@mui/icons-material';",
      `${['Home', 'Settings', 'Delete'].map((icon) => `import ${icon} from '@mui/icons-material/${icon}';`).join('')}
const MuiIcons = { Home, Settings, Delete };`,
    ],
  ],
  metric: 'scriptBytes',
} satisfies Fault;

/** Vite, React 19, MUI, React Router and Zustand. */
export const react: Project = {
  name: 'react',
  modes: { dev: VITE_DEV, prod: VITE_PROD },
  cases: [
    { name: 'home', kind: 'load', modes: BOTH, ...HOME },
    { name: 'home-weight', kind: 'bloat', modes: ['prod'], ...HOME },
    {
      name: 'serial-fetches',
      kind: 'load',
      modes: BOTH,
      path: '/profile',
      ready: '#projects',
      fault: {
        cause: 'Three independent fetches run in a row, as each component mounts after the answer before.',
        names: [/\/api\/(me|team)/, [at(page('Profile'), 'function useJson'), /Profile\.jsx:\d/]],
        fix: [
          [
            page('Profile'),
            'function useJson(url) {',
            `const early = location.pathname === '/profile' && Object.fromEntries(
  ['/api/me', '/api/team', '/api/projects'].map((url) => [url, fetch(url)]));
function useJson(url) {`,
          ],
          [page('Profile'), '    fetch(url)\n', '    early[url].then((r) => r.clone())\n'],
        ],
        metric: 'lcpMs',
      },
    },
    { name: 'icons-load', kind: 'load', modes: ['prod'], path: '/icons', ready: 'h2', fault: ALL_ICONS },
    { name: 'icons-weight', kind: 'bloat', modes: BOTH, path: '/icons', ready: 'h2', fault: ALL_ICONS },
    {
      name: 'dialog',
      kind: 'interaction',
      modes: ['prod'],
      ...HOME,
      steps: [click('#open'), waitFor('#close')],
    },
    {
      name: 'search',
      kind: 'interaction',
      modes: BOTH,
      path: '/directory',
      ready: '#query',
      steps: [type('#query', 'ad')],
    },
    {
      name: 'context-value',
      kind: 'interaction',
      modes: BOTH,
      path: '/orders',
      ready: '#note',
      steps: [type('#note', 'ab')],
      fault: {
        cause: 'A new context value with equal content re-renders 2,000 memoized rows on each key.',
        names: [/context|Settings/i, at(page('Orders'), 'function Orders(')],
        fix: [
          [
            page('Orders'),
            "const settings = { currency: '$' };",
            "const [settings] = useState({ currency: '$' });",
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'callback-prop',
      kind: 'interaction',
      modes: ['prod'],
      path: '/contacts',
      ready: '#message',
      steps: [type('#message', 'ab')],
      fault: {
        cause: 'A new onPick function defeats the memo of 1,200 rows on each key.',
        names: [/onPick/, at(page('Contacts'), 'function Contacts(')],
        fix: [[page('Contacts'), '(id) => setPicked(id)', 'setPicked']],
        metric: 'inpMs',
      },
    },
    {
      name: 'array-prop',
      kind: 'interaction',
      modes: ['prod'],
      path: '/invoices',
      ready: '#remind',
      steps: [click('#remind')],
      fault: {
        cause: 'An inline columns array defeats the memo of a table of 1,500 rows.',
        names: [/columns/, at(page('Invoices'), 'function Invoices(')],
        fix: [
          [page('Invoices'), "{['id', 'customer', 'total', 'status']}", '{shown}'],
          [
            page('Invoices'),
            'const invoices =',
            "const shown = ['id', 'customer', 'total', 'status'];\nconst invoices =",
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'wide-store',
      kind: 'interaction',
      modes: ['prod'],
      path: '/board',
      ready: '#draft',
      steps: [type('#draft', 'ab')],
      fault: {
        cause: 'Each of 1,200 tickets subscribes to the whole store, so a draft re-renders them all.',
        names: [/store|subscri|selector/i, at(page('Board'), 'function Ticket(')],
        fix: [
          [
            page('Board'),
            'const { starred } = useBoard();',
            'const starred = useBoard((state) => state.starred);',
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'random-key',
      kind: 'interaction',
      modes: ['prod'],
      path: '/inbox',
      ready: '#mute',
      steps: [click('#mute')],
      fault: {
        cause: 'A random key remounts 800 rows on each render.',
        names: [/\bkeys?\b/, at(page('Inbox'), 'function Inbox(')],
        fix: [[page('Inbox'), 'Math.random()', 'mail.status']],
        metric: 'inpMs',
      },
    },
    {
      name: 'effect-cascade',
      kind: 'interaction',
      modes: ['prod'],
      path: '/stock',
      ready: '#restock',
      steps: [click('#restock')],
      fault: {
        cause: 'An effect sets the state that it depends on, so one click renders the shelf 30 times.',
        names: [/effect/i, at(page('Stock'), 'function Shelf(')],
        fix: [[page('Stock'), 'setLevel(level + 1)', 'setLevel(target)']],
        metric: 'inpMs',
      },
    },
    {
      name: 'costly-render',
      kind: 'interaction',
      modes: BOTH,
      path: '/report',
      ready: '#title',
      steps: [type('#title', 'abc')],
      fault: {
        cause: 'totalsByMonth formats 4,000 dates on every render.',
        names: [[at(page('Report'), 'function totalsByMonth'), at(page('Report'), 'const totals =')]],
        fix: [
          [
            page('Report'),
            'const totals = totalsByMonth(orders);',
            'const [totals] = useState(() => totalsByMonth(orders));',
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'scroll-listener',
      kind: 'jank',
      modes: BOTH,
      path: '/feed',
      ready: '.post',
      steps: SCROLL,
      fault: {
        cause: 'A scroll listener reads and writes the layout of 400 cards in turn.',
        names: [at(page('Feed'), 'useEffect(() =>')],
        fix: [
          [
            page('Feed'),
            "for (const card of document.querySelectorAll('.post')) {",
            `const cards = [...document.querySelectorAll('.post')];
for (const [card, top] of cards.map((card) => [card, card.getBoundingClientRect().top])) {`,
          ],
          [page('Feed'), 'const top = card.getBoundingClientRect().top;', ''],
        ],
        metric: 'busyMs',
      },
    },
    {
      name: 'width-transition',
      kind: 'jank',
      modes: ['prod'],
      path: '/sidebar',
      ready: '#toggle',
      steps: [click('#toggle'), pause(1200)],
      hasTwin: true,
      fault: {
        cause: 'A transition of width lays out a table of 1,200 rows in every frame.',
        names: [/\bwidth\b/, [/\.side\b/, at('src/pages/sidebar.css', '.side {')]],
        fix: [
          [
            'src/pages/sidebar.css',
            'width: 0;',
            'width: 420px; position: fixed; left: 0; transform: translateX(-100%);',
          ],
          ['src/pages/sidebar.css', 'transition: width', 'transition: transform'],
          ['src/pages/sidebar.css', '.side.open {', '.side.open { transform: none;'],
        ],
        metric: 'busyMs',
      },
    },
    {
      name: 'resize-listener',
      kind: 'leak',
      modes: ['prod'],
      ...HOME,
      steps: visit('live'),
      fault: {
        cause: 'An effect adds a resize listener and never removes it.',
        names: [at(page('Live'), 'useEffect(() =>')],
        fix: [
          [
            page('Live'),
            "window.addEventListener('resize', () => setWidth(element.offsetWidth / rows.length));",
            `const measure = () => setWidth(element.offsetWidth / rows.length);
window.addEventListener('resize', measure);
return () => window.removeEventListener('resize', measure);`,
          ],
        ],
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'interval',
      kind: 'leak',
      modes: ['dev'],
      ...HOME,
      steps: visit('clock'),
      fault: {
        cause: 'An effect starts an interval and never clears it.',
        names: [at(page('Clock'), 'useEffect(() =>')],
        fix: [
          [
            page('Clock'),
            'setInterval(count, 60_000);',
            'const timer = setInterval(count, 60_000);\nreturn () => clearInterval(timer);',
          ],
        ],
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'observer',
      kind: 'leak',
      modes: ['prod'],
      ...HOME,
      steps: visit('gallery'),
      fault: {
        cause: 'A hook observes the body and never disconnects.',
        names: [at(page('Gallery'), 'useEffect(() =>')],
        fix: [
          [
            page('Gallery'),
            'observer.observe(document.body);',
            'observer.observe(document.body);\nreturn () => observer.disconnect();',
          ],
        ],
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'worker',
      kind: 'leak',
      modes: ['prod'],
      ...HOME,
      steps: visit('export'),
      fault: {
        cause: 'An effect starts a worker and never terminates it.',
        names: [at(page('Export'), 'useEffect(() =>')],
        fix: [
          [
            page('Export'),
            "worker.postMessage('start');",
            "worker.postMessage('start');\nreturn () => worker.terminate();",
          ],
        ],
        metric: 'workersPerRound',
      },
    },
    {
      name: 'store-subscription',
      kind: 'leak',
      modes: ['prod'],
      ...HOME,
      steps: visit('alerts'),
      fault: {
        cause: 'An effect subscribes to the store and drops the function that unsubscribes.',
        names: [at(page('Alerts'), 'useEffect(() =>')],
        fix: [[page('Alerts'), 'useBoard.subscribe(', 'return useBoard.subscribe(']],
        metric: 'heapBytesPerRound',
      },
    },
    {
      name: 'idle-samples',
      kind: 'leak',
      modes: ['prod'],
      path: '/monitor',
      ready: '#monitor',
      idleSeconds: 5,
      fault: {
        cause: 'A dashboard keeps every sample, though it shows the last five.',
        names: [[at(page('Monitor'), 'function record('), at(page('Monitor'), 'const samples')]],
        fix: [
          [
            page('Monitor'),
            'return samples.slice(-5)',
            'samples.splice(0, samples.length - 5);\nreturn samples',
          ],
          // React queues each update to an equal state until the next render, which is a small leak of its own.
          [page('Monitor'), 'makeOrders(200)', 'makeOrders(190 + (Date.now() % 20))'],
        ],
        metric: 'heapBytesPerRound',
      },
    },
  ],
};
