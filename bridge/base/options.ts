import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { canBeProject } from './folders.ts';
import type { SignIn } from './sign-in.ts';

export type LogLevel = 'debug' | 'info' | 'warn' | 'error' | 'silent';

/** How one PEN process behaves, from its flags and environment. */
export interface Options {
  home: string;
  /** As the user named it. */
  projectRoot?: string;
  /** The working folder, if that can be a project. */
  workingDir?: string;
  configFile?: string;
  logLevel: LogLevel;
  allowEval: boolean;
  redact: boolean;
  cooldown: boolean;
  /** `always`: a new browser with a throwaway profile. `auto`: only when none is running. */
  launch: 'always' | 'auto' | 'never';
  headless: boolean;
  /** A launched browser is headless only for want of a display. */
  lacksDisplay?: boolean;
  browserPath?: string;
  signIn?: SignIn;
  /** A launched browser accepts a bad certificate on any origin, not only a local one. */
  ignoreHttpsErrors?: boolean;
  deep: boolean;
  cdpUrl?: string;
  /** On the command line, any file that the user names is readable. */
  readAnyFile: boolean;
}

export const NO_DISPLAY_NOTE =
  "A launched browser has no window, as PEN got neither DISPLAY nor WAYLAND_DISPLAY. For one, pass DISPLAY and XAUTHORITY in the env of the MCP client's entry for PEN.";

export function penHome(env: NodeJS.ProcessEnv = process.env): string {
  return resolve(env.PEN_HOME || join(homedir(), '.pen'));
}

export function defaultOptions(env: NodeJS.ProcessEnv = process.env): Options {
  return {
    home: penHome(env),
    workingDir: canBeProject(process.cwd()) ? process.cwd() : undefined,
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
