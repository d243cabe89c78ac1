import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'vite';
import { ROOT, removeDir, tempDir } from './mcp.ts';
import { type Route, type Site, startSite } from './site.ts';

const SITES = join(ROOT, 'e2e/sites');

export interface LeakSite extends Site {
  /** `name.js:12`: the line of a fixture that is marked `// leak`. */
  leakLine(file: string): string;
}

const shell = (script: string): string =>
  `<!doctype html><title>Leaks</title><button id="go">Go</button><div id="view"></div><script type="module" src="${script}"></script>`;

/** Serves each script of e2e/sites/leaks as a page, and at /react/ an app that is bundled with React from npm. */
export async function startLeakSite(): Promise<LeakSite> {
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
  const leakLine = (file: string): string => {
    const lines = readFileSync(join(SITES, file), 'utf8').split('\n');
    return `${basename(dirname(file))}/${basename(file)}:${lines.findIndex((line) => line.endsWith('// leak')) + 1}`;
  };
  const close = async (): Promise<void> => {
    await site.close();
    removeDir(outDir);
  };
  return { ...site, leakLine, close };
}
