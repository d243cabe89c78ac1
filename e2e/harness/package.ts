import { exec } from 'node:child_process';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT, removeDir, tempDir } from './mcp.ts';

export interface Consumer {
  /** The project, outside the checkout. */
  dir: string;
  tarball: string;
  /** The installed `pen`, to run with Node. */
  bin: string;
  remove(): void;
}

/** Through a shell, because on Windows npm is a batch file. */
const npm = (command: string, cwd: string) =>
  promisify(exec)(`npm ${command}`, { cwd, maxBuffer: 16_000_000 });

/**
 * Packs the built product and installs the tarball in a new project, as a user would. The project is a copy
 * of `template`, or empty. Those of its devDependencies that the checkout has are pinned to the same version.
 */
export async function installPackedPen(template?: string): Promise<Consumer> {
  const dir = tempDir();
  try {
    if (template)
      cpSync(template, dir, {
        recursive: true,
        filter: (path) => !path.slice(template.length).includes('node_modules'),
      });
    const packed = await npm(`pack --ignore-scripts --silent --pack-destination "${dir}"`, ROOT);
    const file = packed.stdout.trim();
    const manifest = template
      ? JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'))
      : { private: true };
    manifest.devDependencies = { ...manifest.devDependencies, 'pen-devtools': `file:${file}` };
    for (const name of Object.keys(manifest.devDependencies)) {
      const ours = join(ROOT, 'node_modules', name, 'package.json');
      if (existsSync(ours)) manifest.devDependencies[name] = JSON.parse(readFileSync(ours, 'utf8')).version;
    }
    writeFileSync(join(dir, 'package.json'), JSON.stringify(manifest, null, 2));
    const bin = join(dir, 'node_modules/pen-devtools/dist/bridge/pen.js');
    // A Vite build in an earlier spec leaves NODE_ENV at production, under which npm omits devDependencies.
    await npm('install --include=dev --prefer-offline --no-audit --no-fund', dir);
    return { dir, tarball: join(dir, file), bin, remove: () => removeDir(dir) };
  } catch (error) {
    removeDir(dir);
    throw error;
  }
}
