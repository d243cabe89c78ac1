import { cpSync, existsSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build, type PluginOption } from 'vite';
import { ROOT, removeDir, tempDir } from './mcp.ts';
import { type Route, type Site, startSite } from './site.ts';

export interface ViteApp extends Site {
  /** A copy of the fixture, free to edit. Pass it as `--project-root`. */
  root: string;
  /** `src/cart.ts:12`: the line of `file` that first holds `text`. */
  at(file: string, text: string): string;
  /** Builds again after an edit. Output names have no hash, so the URLs stay the same. */
  rebuild(): Promise<void>;
}

/** Builds `e2e/sites/<fixture>` with Vite, minified and with source maps, and serves the result. */
export async function startViteApp(
  fixture = 'shop',
  routes: Record<string, Route> = {},
  plugins: PluginOption[] = [],
): Promise<ViteApp> {
  const root = realpathSync(tempDir());
  cpSync(join(ROOT, 'e2e/sites', fixture), root, { recursive: true });
  // Git ignores node_modules, so a fixture keeps its npm packages under another name.
  if (existsSync(join(root, 'packages')))
    cpSync(join(root, 'packages'), join(root, 'node_modules'), { recursive: true });
  else symlinkSync(join(ROOT, 'node_modules'), join(root, 'node_modules'), 'junction');

  const output = { entryFileNames: 'assets/[name].js', assetFileNames: 'assets/[name][extname]' };
  const rebuild = async (): Promise<void> => {
    await build({
      root,
      plugins,
      configFile: false,
      logLevel: 'error',
      build: { sourcemap: true, modulePreload: false, rolldownOptions: { output } },
      worker: { rolldownOptions: { output } },
    });
  };
  await rebuild();
  const site = await startSite(routes, join(root, 'dist'));

  const at = (file: string, text: string): string => {
    const lines = readFileSync(join(root, file), 'utf8').split('\n');
    const index = lines.findIndex((line) => line.includes(text));
    if (index < 0) throw new Error(`${file} does not contain ${text}`);
    return `${file}:${index + 1}`;
  };
  const close = async (): Promise<void> => {
    await site.close();
    removeDir(root);
  };
  return { ...site, root, at, rebuild, close };
}
