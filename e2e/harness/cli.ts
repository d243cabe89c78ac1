import { type ChildProcess, spawn } from 'node:child_process';
import { PEN_BIN } from './mcp.ts';

export interface Finished {
  code: number | null;
  stdout: string;
  stderr: string;
}

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string | undefined>;
  /** Piped to its standard input. */
  input?: string | Uint8Array;
}

/** Runs a script with this Node. It does not block, so a site in this process can answer it. */
export function runNode(
  args: string[],
  { cwd, env, input }: RunOptions = {},
): Promise<Finished> & { child: ChildProcess } {
  const child = spawn(process.execPath, args, {
    cwd,
    env: { ...process.env, ...env },
  });
  child.stdin.on('error', () => {}).end(input);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const finished = new Promise<Finished>((resolve, reject) => {
    child.on('error', reject).on('close', (code) => resolve({ code, ...output }));
  });
  return Object.assign(finished, { child });
}

/** Runs the built `pen`. */
export const runPen = (args: string[], options?: RunOptions) => runNode([PEN_BIN, ...args], options);
