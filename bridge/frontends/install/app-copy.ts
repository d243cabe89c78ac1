import { createHash } from 'node:crypto';
import {
  copyFileSync,
  cpSync,
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { VERSION } from '../../../shared/base/identity.ts';
import { type Change, readIfThere } from './change.ts';

/** PEN's own copy of itself, which outlives an npx cache or a checkout. */
export function appPaths(home: string, path = { join }) {
  const root = path.join(home, 'app');
  return {
    root,
    cli: path.join(root, 'dist', 'bridge', 'pen.js'),
    host: path.join(root, 'dist', 'bridge', 'host.js'),
    extension: path.join(root, 'dist', 'extension'),
  };
}

interface Manifest {
  dependencies?: Record<string, string>;
  optionalDependencies?: Record<string, string>;
}

const manifestOf = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

/** Where Node would look for a package, from the nearest folder outward. */
function* lookups(from: string, name: string): Generator<string> {
  for (let folder = from; ; folder = dirname(folder)) {
    yield join(folder, 'node_modules', name);
    if (dirname(folder) === folder) return;
  }
}

/** Where each package that `source` needs goes under `target`, and where it is now. Hoisted unless versions clash. */
export function dependencyLayout(source: string, target: string): Map<string, string> {
  const layout = new Map<string, string>();
  const queue = [{ from: realpathSync(source), to: target }];
  for (const { from, to } of queue) {
    const { dependencies, optionalDependencies } = manifestOf(from);
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies })) {
      const installed = [...lookups(from, name)].find((folder) => existsSync(join(folder, 'package.json')));
      if (!installed) continue;
      const real = realpathSync(installed);
      const visible = [...lookups(to, name)].find((folder) => layout.has(folder));
      if (visible && layout.get(visible) === real) continue;
      const place = join(visible ? to : target, 'node_modules', name);
      layout.set(place, real);
      queue.push({ from: real, to: place });
    }
  }
  return layout;
}

/** Hard links cost no space, and survive the removal of the original. */
function linkPackage(from: string, to: string, top = true): void {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory() && !(top && entry.name === 'node_modules')) linkPackage(source, target, false);
    if (!entry.isFile()) continue;
    try {
      linkSync(source, target);
    } catch {
      copyFileSync(source, target);
    }
  }
}

/** Tells one build from another, also within one version. */
export function fingerprint(packageDir: string): string | undefined {
  const dist = join(packageDir, 'dist');
  if (!existsSync(dist)) return undefined;
  const hash = createHash('sha256');
  const files = readdirSync(dist, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  for (const file of files.map((entry) => join(entry.parentPath, entry.name)).sort()) {
    hash.update(relative(dist, file)).update(readFileSync(file));
  }
  return hash.digest('hex');
}

export function installedVersion(home: string): string | undefined {
  return /"version": "(.*?)"/.exec(readIfThere(join(appPaths(home).root, 'package.json')) ?? '')?.[1];
}

export function appChange(packageDir: string, home: string): Change[] {
  const { root } = appPaths(home);
  if (fingerprint(root) === fingerprint(packageDir)) return [];
  const apply = (): void => {
    const staging = `${root}.part`;
    rmSync(staging, { recursive: true, force: true });
    mkdirSync(home, { recursive: true, mode: 0o700 });
    cpSync(join(packageDir, 'dist'), join(staging, 'dist'), { recursive: true });
    const manifest = {
      name: 'pen-devtools',
      version: VERSION,
      type: 'module',
      dependencies: manifestOf(packageDir).dependencies,
    };
    writeFileSync(join(staging, 'package.json'), JSON.stringify(manifest, null, 2));
    for (const [to, from] of dependencyLayout(packageDir, staging)) linkPackage(from, to);
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
    renameSync(staging, root);
  };
  return [{ description: `Install PEN ${VERSION}: ${root}`, apply }];
}

/** Package managers keep a link that survives upgrades, where the running binary's own folder does not. */
export function stableNodePath(execPath = process.execPath): string {
  const links = [
    '/opt/homebrew/bin/node',
    '/usr/local/bin/node',
    '/usr/bin/node',
    '/home/linuxbrew/.linuxbrew/bin/node',
  ];
  return links.find((link) => existsSync(link) && realpathSync(link) === realpathSync(execPath)) ?? execPath;
}
