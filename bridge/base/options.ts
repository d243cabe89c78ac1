import { homedir } from 'node:os';
import { join, resolve } from 'node:path';

export type LogLevel = 'debug' | 'info' | 'warn' | 'error' | 'silent';

/** How one PEN process behaves, from its flags and environment. */
export interface Options {
  home: string;
  projectRoot: string;
  configFile?: string;
  logLevel: LogLevel;
  allowEval: boolean;
  redact: boolean;
  cooldown: boolean;
  /** `always`: a new browser with a throwaway profile. `auto`: only when none is running. */
  launch: 'always' | 'auto' | 'never';
  headless: boolean;
  browserPath?: string;
  deep: boolean;
  cdpUrl?: string;
  /** On the command line, any file that the user names is readable. */
  readAnyFile: boolean;
}

export function penHome(env: NodeJS.ProcessEnv = process.env): string {
  return resolve(env.PEN_HOME || join(homedir(), '.pen'));
}

export function defaultOptions(env: NodeJS.ProcessEnv = process.env): Options {
  return {
    home: penHome(env),
    projectRoot: process.cwd(),
    logLevel: 'warn',
    allowEval: false,
    redact: true,
    cooldown: true,
    launch: 'auto',
    headless: process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY,
    browserPath: env.PEN_BROWSER || undefined,
    deep: true,
    readAnyFile: false,
  };
}
