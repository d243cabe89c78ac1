import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { ROOT, removeDir, tempDir } from '../../harness/mcp.ts';
import type { Route } from '../../harness/site.ts';
import { type Case, gzipped } from './case.ts';

const json = (value: unknown, delayMs: number): Route => ({
  body: JSON.stringify(value),
  headers: { 'content-type': 'application/json' },
  delayMs,
});

const TICKETS = Array.from({ length: 25 }, (_, id) => ({ id, title: `Ticket ${id}` }));

async function buildTracker(): Promise<Record<string, string>> {
  const outDir = tempDir();
  try {
    const root = join(ROOT, 'e2e/sites/diagnosis/tracker');
    // The maps name sources as they would from a dist folder in the app.
    const output = {
      sourcemapPathTransform: (path: string) => path.replace(/^.*\/(src|node_modules)\//, '../../$1/'),
    };
    await build({
      root,
      configFile: false,
      logLevel: 'error',
      build: { outDir, sourcemap: true, rolldownOptions: { output } },
    });
    const read = (path: string): string => readFileSync(join(outDir, path), 'utf8');
    const assets = readdirSync(join(outDir, 'assets')).map((name) => `/assets/${name}`);
    return { '/': read('index.html'), ...Object.fromEntries(assets.map((path) => [path, read(path)])) };
  } finally {
    removeDir(outDir);
  }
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
    screen('Search', { cause: [/DOM|12,000/], steps: [{ action: 'type', selector: 'input', text: 'Ti' }] }),
  ];
}
