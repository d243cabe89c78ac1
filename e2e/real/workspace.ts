import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, linkSync, mkdirSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { removeDir } from '../harness/mcp.ts';
import type { App } from './case.ts';
import { tryLock, waitForLock } from './lock.ts';
import { sourcesOf } from './sources.ts';

export interface Workspace {
  root: string;
  release(): void;
}

/** Outside the repository, where an app would find PEN's own packages and lie under a `node_modules` path. */
function cachePath(name: string, content: unknown): string {
  const cache = process.env.PEN_REAL_CACHE || join(tmpdir(), 'pen-real-bench');
  mkdirSync(cache, { recursive: true });
  const hash = createHash('sha256').update(JSON.stringify(content)).digest('hex').slice(0, 10);
  return join(realpathSync(cache), `${name}-${hash}`);
}

async function run(
  command: string,
  args: string[],
  cwd: string,
  env: Record<string, string> = {},
): Promise<void> {
  const shell = command === 'npm' && process.platform === 'win32';
  const child = spawn(command, args, {
    cwd,
    shell,
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => {
      output += chunk;
    });
  const [code] = await once(child, 'close');
  if (code !== 0) throw new Error(`${args.join(' ')} failed in ${cwd}:\n${output.slice(-3000)}`);
}

/** Fills `folder` unless that was done to the end before. The caller holds its lock. */
async function fillOnce(folder: string, fill: () => Promise<void>): Promise<void> {
  const stamp = join(folder, '.ready');
  if (existsSync(stamp)) return;
  console.error(`Preparing ${folder}`);
  removeDir(folder);
  mkdirSync(folder);
  await fill();
  writeFileSync(stamp, '');
}

async function install(name: string, manifest: string): Promise<string> {
  const folder = cachePath(`packages-${name}`, manifest);
  const release = await waitForLock(folder);
  const flags = [
    '--ignore-scripts',
    '--legacy-peer-deps',
    '--no-audit',
    '--no-fund',
    '--prefer-offline',
    '--no-bin-links',
  ];
  await fillOnce(folder, () => {
    writeFileSync(join(folder, 'package.json'), manifest);
    return run('npm', ['install', ...flags], folder);
  }).finally(release);
  return join(folder, 'node_modules');
}

/** Hard links, as bundlers follow a symbolic link out of the project and then report other paths. */
function linkTree(from: string, to: string): void {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true }))
    (entry.isDirectory() ? linkTree : linkSync)(join(from, entry.name), join(to, entry.name));
}

/** A dev server needs a folder to itself, so it takes the first copy that nobody is using. */
function claimCopy(folder: string): Workspace {
  for (let copy = 1; ; copy++) {
    const root = `${folder}-${copy}`;
    const release = tryLock(root);
    if (release) return { root, release };
  }
}

/** The app as a project on disk, installed and built. It is kept for as long as its content is the same. */
export async function openWorkspace(app: App): Promise<Workspace> {
  const { build, env, isDev } = app.mode;
  const sources = sourcesOf(app);
  const folder = cachePath(app.name, [[...sources], build, env]);
  const { root, release } = isDev ? claimCopy(folder) : { root: folder, release: await waitForLock(folder) };
  try {
    await fillOnce(root, async () => {
      linkTree(
        await install(app.project.name, sources.get('package.json') ?? '{}'),
        join(root, 'node_modules'),
      );
      for (const [path, text] of sources) {
        mkdirSync(dirname(join(root, path)), { recursive: true });
        writeFileSync(join(root, path), text);
      }
      if (build) await run(process.execPath, build, root, env);
    });
  } catch (error) {
    release();
    throw error;
  }
  if (isDev) return { root, release };
  release();
  return { root, release: () => {} };
}
