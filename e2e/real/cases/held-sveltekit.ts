import { at, click, type Project, SCROLL, waitFor } from '../case.ts';
import { VITE_DEV } from './vite.ts';

const VITE = 'node_modules/vite/bin/vite.js';
const DASHBOARD = 'src/routes/dashboard/+page.js';
const INVOICES = 'src/routes/invoices/+page.svelte';
const PARALLAX = 'src/lib/parallax.js';
const on = (mode: string, path: string) => ({ modes: [mode], path, ready: 'main.mounted' });

/** Held out: written without sight of PEN. SvelteKit 2, rendered on the server, with SheetJS. */
export const heldSveltekit: Project = {
  name: 'held-sveltekit',
  modes: {
    dev: VITE_DEV,
    prod: {
      build: [VITE, 'build'],
      start: [VITE, 'preview', '--host', '127.0.0.1', '--port', 'PORT', '--strictPort'],
    },
  },
  cases: [
    { name: 'home', kind: 'load', ...on('dev', '/') },
    {
      name: 'dashboard',
      kind: 'interaction',
      ...on('prod', '/'),
      steps: [click('#nav-dashboard'), waitFor('#dashboard')],
      fault: {
        cause: 'A universal load() awaits four independent requests in a row before the route shows.',
        names: [[at(DASHBOARD, 'function load('), /\/api\/(me|team)[\s\S]*\/api\/projects/]],
        fix: [
          [
            DASHBOARD,
            "const user = await get('/api/me');",
            "const [user, team, active, archived] = await Promise.all([get('/api/me'),",
          ],
          [DASHBOARD, "const team = await get('/api/team');", "get('/api/team'),"],
          [
            DASHBOARD,
            "const active = await get('/api/projects?state=active');",
            "get('/api/projects?state=active'),",
          ],
          [
            DASHBOARD,
            "const archived = await get('/api/projects?state=archived');",
            "get('/api/projects?state=archived')]);",
          ],
        ],
        metric: 'responseMs',
      },
    },
    {
      name: 'invoices',
      kind: 'bloat',
      ...on('prod', '/invoices'),
      fault: {
        cause: 'SheetJS loads with the page, though only its import and export buttons use it.',
        names: [[/\bxlsx\b/, at('src/lib/spreadsheet.js', "from 'xlsx'"), at(INVOICES, 'import { readRows')]],
        fix: [
          [
            INVOICES,
            "import { readRows, saveRows } from '$lib/spreadsheet.js';",
            "const spreadsheet = () => import('$lib/spreadsheet.js');",
          ],
          [INVOICES, 'readRows(file)', '(await spreadsheet()).readRows(file)'],
          [INVOICES, 'saveRows(invoices', '(await spreadsheet()).saveRows(invoices'],
        ],
        metric: 'scriptBytes',
      },
    },
    {
      name: 'history',
      kind: 'jank',
      ...on('dev', '/history'),
      steps: SCROLL,
      fault: {
        cause:
          "An action's scroll listener reads a position and writes a width for each of 600 entries in turn.",
        names: [at(PARALLAX, 'function update(')],
        fix: [
          [
            PARALLAX,
            'for (const entry of list.children) {\n      const { top } = entry.getBoundingClientRect();',
            `const tops = [...list.children].map((entry) => [entry, entry.getBoundingClientRect().top]);
    for (const [entry, top] of tops) {`,
          ],
        ],
        metric: 'busyMs',
      },
    },
  ],
};
