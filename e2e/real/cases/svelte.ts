import { at, click, type Project, pause, type } from '../case.ts';
import { HOME, VITE_DEV, VITE_PROD, visit } from './vite.ts';

/** Vite and Svelte 5. */
export const svelte: Project = {
  name: 'svelte',
  modes: { dev: VITE_DEV, prod: VITE_PROD },
  cases: [
    { name: 'home', kind: 'load', modes: ['dev'], ...HOME },
    { name: 'fade', kind: 'jank', modes: ['prod'], ...HOME, steps: [click('#open'), pause(900)] },
    {
      name: 'costly-derived',
      kind: 'interaction',
      modes: ['dev', 'prod'],
      path: '/customers',
      ready: '#query',
      steps: [type('#query', 'ad')],
      fault: {
        cause:
          'Each key sorts 12,000 rows with localeCompare and options, which makes a collator for each comparison.',
        names: [at('src/Customers.svelte', 'function ranked')],
        fix: [
          [
            'src/Customers.svelte',
            "a.customer.localeCompare(b.customer, 'en', { numeric: true })",
            'collator.compare(a.customer, b.customer)',
          ],
          [
            'src/Customers.svelte',
            'const orders =',
            "const collator = new Intl.Collator('en', { numeric: true });\nconst orders =",
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'margin-keyframes',
      kind: 'jank',
      modes: ['prod'],
      path: '/upload',
      ready: '#send',
      steps: [click('#send'), pause(1200)],
      fault: {
        cause: 'An animation of margin-left lays out a table of 1,000 rows in every frame.',
        names: [/margin-left/, /advance|\.sending|\.progress|Upload\.svelte:\d/],
        fix: [['src/Upload.svelte', 'margin-left: 400px', 'transform: translateX(400px)']],
        metric: 'busyMs',
      },
    },
    {
      name: 'store-subscription',
      kind: 'leak',
      modes: ['prod'],
      ...HOME,
      steps: visit('totals'),
      fault: {
        cause: 'A component subscribes to a store by hand and never unsubscribes.',
        names: [at('src/Totals.svelte', 'rate.subscribe(')],
        fix: [
          ['src/Totals.svelte', 'rate.subscribe(', 'const stop = rate.subscribe('],
          ['src/Totals.svelte', '</script>', '$effect(() => stop);\n</script>'],
        ],
        metric: 'heapBytesPerRound',
      },
    },
  ],
};
