import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { PEN_BIN, removeDir, tempDir } from './mcp.ts';

export interface HttpPen {
  /** Of `/mcp`. */
  url: URL;
  /** Sends SIGTERM, and gives the exit code. */
  close(): Promise<number | null>;
}

/** Starts the built `pen serve` on a free loopback port. Rejects with its stderr if it exits instead. */
export function startHttpPen(flags: string[], env: Record<string, string> = {}): Promise<HttpPen> {
  const home = tempDir();
  const child = spawn(
    process.execPath,
    [PEN_BIN, 'serve', '--transport', 'http', '--addr', 'localhost:0', ...flags],
    {
      env: { ...process.env, PEN_HOME: home, ...env },
      stdio: ['ignore', 'ignore', 'pipe'],
    },
  );
  const exited = once(child, 'close').finally(() => removeDir(home));
  const close = async (): Promise<number | null> => {
    child.kill();
    return (await exited)[0];
  };
  return new Promise((resolve, reject) => {
    let stderr = '';
    child.stderr.on('data', (chunk) => {
      stderr += chunk;
      const url = /listening on (\S+)\n/.exec(stderr)?.[1];
      if (url) resolve({ url: new URL(url), close });
    });
    exited.then(() => reject(new Error(stderr)));
  });
}
