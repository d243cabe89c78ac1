import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'vite';
import { ROOT, removeDir, tempDir } from './mcp.ts';
import { type Route, type Site, startSite } from './site.ts';

const SITES = join(ROOT, 'e2e/sites');

const shell = (script: string): string =>
  `<!doctype html><title>Leaks</title><button id="go">Go</button><div id="view"></div><script type="module" src="${script}"></script>`;

/** Serves each script of e2e/sites/leaks as a page, and at /react/ an app that is bundled with React from npm. */
export async function startLeakSite(): Promise<Site> {
  const outDir = tempDir();
  await build({
    root: join(SITES, 'leaks-react'),
    base: '/react/',
    configFile: false,
    logLevel: 'error',
    define: { 'process.env.NODE_ENV': '"production"' },
    oxc: { jsx: { development: false } },
    build: { outDir: join(outDir, 'react'), sourcemap: true, modulePreload: false },
  });
  const routes: Record<string, Route> = {};
  for (const group of ['leaky', 'clean'])
    for (const file of readdirSync(join(SITES, 'leaks', group))) {
      routes[`/${group}/${basename(file, '.js')}`] = shell(`/${group}/${file}`);
      routes[`/${group}/${file}`] = readFileSync(join(SITES, 'leaks', group, file), 'utf8');
    }
  const site = await startSite(routes, outDir);
  const close = async (): Promise<void> => {
    await site.close();
    removeDir(outDir);
  };
  return { ...site, close };
}
