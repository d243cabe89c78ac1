import { at, click, type Project, type, waitFor } from '../case.ts';

const NG = 'node_modules/@angular/cli/bin/ng.js';
const env = { NG_CLI_ANALYTICS: 'false', NG_BUILD_MAX_WORKERS: '1' };
const CUSTOMERS = 'src/app/customers.ts';
const STOCK = 'src/app/stock.ts';
const FLEET = 'src/app/fleet.ts';
const HOME = { path: '/', ready: '#home' };

/** Held out: written without sight of PEN. Angular 20 with Zone.js and RxJS. */
export const heldAngular: Project = {
  name: 'held-angular',
  modes: {
    dev: { start: [NG, 'serve', '--host', '127.0.0.1', '--port', 'PORT'], isDev: true, env },
    prod: { build: [NG, 'build'], files: 'dist/depot/browser', env },
  },
  cases: [
    { name: 'home', kind: 'load', modes: ['dev'], ...HOME },
    {
      name: 'customers',
      kind: 'interaction',
      modes: ['dev'],
      path: '/customers',
      ready: '#memo',
      steps: [type('#memo', 'ab')],
      fault: {
        cause:
          'The template calls balanceOf, which scans every order, for 300 rows in each change detection.',
        names: [
          [at(CUSTOMERS, 'balanceOf(code: string)'), at(CUSTOMERS, '{{ balanceOf(code) }}'), /\bbalanceOf\b/],
        ],
        fix: [
          [CUSTOMERS, '{{ balanceOf(code) }}', '{{ balances[$index] }}'],
          [
            CUSTOMERS,
            '  balanceOf(code: string)',
            '  balances = this.codes.map((code) => this.balanceOf(code));\n  balanceOf(code: string)',
          ],
        ],
        metric: 'inpMs',
      },
    },
    {
      name: 'stock',
      kind: 'interaction',
      modes: ['prod'],
      path: '/stock',
      ready: '#refresh',
      steps: [click('#refresh')],
      fault: {
        cause:
          'The list is tracked by object and a refresh brings new objects, so 1,000 rows are made again.',
        names: [[at(STOCK, '@for (item of items'), at(STOCK, 'refresh(): void'), /StockRow|app-stock-row/]],
        fix: [[STOCK, 'track item)', 'track item.sku)']],
        metric: 'inpMs',
      },
    },
    {
      name: 'fleet',
      kind: 'leak',
      modes: ['prod'],
      ...HOME,
      steps: [click('#nav-fleet'), waitFor('#fleet'), click('#nav-home'), waitFor('#home')],
      fault: {
        cause: "A component subscribes to a root service's subject and never unsubscribes.",
        names: [[at(FLEET, 'ngOnInit()'), /\bunit\$/]],
        fix: [
          [FLEET, '    this.settings.unit$', '    this.subscription = this.settings.unit$'],
          [
            FLEET,
            '  total(unit: string)',
            `  subscription?: { unsubscribe(): void };
  ngOnDestroy(): void {
    this.subscription?.unsubscribe();
  }
  total(unit: string)`,
          ],
        ],
        metric: 'heapBytesPerRound',
      },
    },
  ],
};
