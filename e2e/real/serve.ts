import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import type { App } from './case.ts';
import { serveFiles } from './file-server.ts';
import { type Listening, listenOnLoopback } from './listen.ts';
import { openWorkspace } from './workspace.ts';

export interface Served extends Listening {
  /** PEN's project root. */
  root: string;
}

export const answers = (url: string): Promise<boolean> =>
  fetch(url)
    .then((response) => response.arrayBuffer())
    .then(
      () => true,
      () => false,
    );

async function startOwnServer(args: string[], cwd: string, env: Record<string, string>): Promise<Listening> {
  const { origin, close: freePort } = await listenOnLoopback(createServer());
  await freePort();
  const child = spawn(
    process.execPath,
    args.map((arg) => (arg === 'PORT' ? new URL(origin).port : arg)),
    {
      cwd,
      env: { ...process.env, ...env },
      stdio: ['pipe', 'ignore', 'pipe'],
    },
  );
  let log = '';
  child.stderr.on('data', (chunk) => {
    log = `${log}${chunk}`.slice(-3000);
  });
  const exited = once(child, 'exit');
  const stop = (): boolean => child.kill();
  process.once('exit', stop);
  while (!(await answers(origin))) {
    if (child.exitCode !== null || child.signalCode)
      throw new Error(`${args.join(' ')} ended in ${cwd}:\n${log}`);
    await delay(100);
  }
  const close = async (): Promise<void> => {
    process.off('exit', stop);
    stop();
    await exited;
  };
  return { origin, close };
}

/** Serves an app on a free port of loopback, installing and building it first if need be. */
export async function serveApp(app: App): Promise<Served> {
  const { files = '.', start, env } = app.mode;
  const { root, release } = await openWorkspace(app);
  const fileServer = await serveFiles(join(root, files));
  const ownServer = start && (await startOwnServer(start, root, { ...env, API_URL: fileServer.origin }));
  const close = async (): Promise<void> => {
    await Promise.all([ownServer?.close(), fileServer.close()]);
    release();
  };
  return { root, origin: (ownServer ?? fileServer).origin, close };
}

export async function withApp<Result>(app: App, use: (served: Served) => Promise<Result>): Promise<Result> {
  const served = await serveApp(app);
  return use(served).finally(served.close);
}
