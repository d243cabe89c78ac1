import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Route } from '../../harness/site.ts';
import { startViteApp } from '../../harness/vite-app.ts';
import { type Case, gzipped } from './case.ts';

const json = (value: unknown, delayMs: number): Route => ({
  body: JSON.stringify(value),
  headers: { 'content-type': 'application/json' },
  delayMs,
});

const TICKETS = Array.from({ length: 25 }, (_, id) => ({ id, title: `Ticket ${id}` }));

async function buildTracker(): Promise<Record<string, string>> {
  const app = await startViteApp('diagnosis/tracker');
  const read = (path: string): string => readFileSync(join(app.root, 'dist', path), 'utf8');
  const assets = readdirSync(join(app.root, 'dist/assets')).map((name) => `/assets/${name}`);
  const files = { '/': read('index.html'), ...Object.fromEntries(assets.map((path) => [path, read(path)])) };
  await app.close();
  return files;
}

/** The screens of a React app, built by Vite, minified and with source maps. */
export async function trackerCases(): Promise<Case[]> {
  const files = Object.entries(await buildTracker());
  const screen = (name: string, more: Omit<Case, 'name' | 'routes'>, apiMs = 30): Case => ({
    name: `tracker: ${name}`,
    path: `/?screen=${name}`,
    routes: () => ({
      ...Object.fromEntries(
        files.map(([path, body]) => [
          path,
          gzipped(body, { delayMs: /reports.*\.js$/.test(path) ? 800 : 0 }),
        ]),
      ),
      '/api/user': json({ name: 'Guest' }, apiMs),
      '/api/project': json({ id: 1 }, apiMs),
      '/api/tickets': json(TICKETS, apiMs),
    }),
    ...more,
  });
  return [
    screen('Board', {}),
    screen('Waterfall', { cause: [/one after another|serial|sequen/i] }, 250),
    screen('Reports', { cause: [/reports.*\.js/] }),
    screen('Refetching', { cause: [/\/api\/tickets is fetched/] }),
    screen('Crashing', { cause: [/uncaught error.*name/] }),
    screen('Measuring', { cause: [/thrashing.*fitRow.*screens\.jsx/] }),
    screen('Validating', { cause: [/validateTickets/] }),
    screen('Duplicates', { cause: [/findSimilar/], steps: [{ action: 'click', selector: 'button' }] }),
    screen('Search', { cause: [/DOM/], steps: [{ action: 'type', selector: 'input', text: 'Ti' }] }),
  ];
}
