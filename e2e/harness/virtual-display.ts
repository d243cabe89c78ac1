import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';

export interface VirtualDisplay {
  /** For DISPLAY. */
  name: string;
  /** Runs xdotool on this display and gives what it printed. */
  xdotool(...args: (string | number)[]): string;
  close(): Promise<void>;
}

/** The tools that a virtual display needs and this machine lacks. */
export function missingDisplayTools(): string[] {
  return ['Xvfb', 'xdotool'].filter((tool) => spawnSync(tool, ['-help']).error);
}

/** Starts Xvfb on a free display, for tests that press the browser's own buttons as a user would. */
export async function startVirtualDisplay(): Promise<VirtualDisplay> {
  const server = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [number] = await once(server.stdout, 'data');
  const name = `:${String(number).trim()}`;
  const env = { ...process.env, DISPLAY: name };
  return {
    name,
    xdotool: (...args) => spawnSync('xdotool', args.map(String), { env, encoding: 'utf8' }).stdout,
    async close() {
      server.kill();
      await once(server, 'exit');
    },
  };
}
