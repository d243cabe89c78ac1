import { resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { LOG_LEVELS } from '../../base/log.ts';
import { defaultOptions, type LogLevel, type Options } from '../../base/options.ts';
import type { SignIn } from '../../base/sign-in.ts';
import { checkCdpUrl } from '../../browser/deep-link/cdp-url.ts';

export interface RuntimeFlags {
  allowEval?: boolean;
  projectRoot?: string;
  config?: string;
  logLevel: LogLevel;
  cdpUrl?: string;
  launch?: boolean;
  autoLaunch: boolean;
  headless?: boolean;
  browser?: string;
  basicAuth?: string;
  header?: string[];
  authOrigin?: string;
  storageState?: string;
  ignoreHttpsErrors?: boolean;
  deep: boolean;
  redact: boolean;
  cooldown: boolean;
}

/** The flags of every command that runs tools. */
export function addRuntimeFlags(command: Command): Command {
  return command
    .option('--allow-eval', 'let callers run their own JavaScript in the page')
    .option(
      '--project-root <dir>',
      "where files may be read and sources are looked up (default: the client's roots, and here)",
    )
    .option('--config <file>', 'output settings (default: pen.config.json in the project root)')
    .addOption(new Option('--log-level <level>', 'what to log on stderr').choices(LOG_LEVELS).default('warn'))
    .option('--cdp-url <url>', 'a remote debugging address on loopback, for the deep link')
    .option('--launch', 'always use a new browser with a throwaway profile')
    .option('--no-auto-launch', 'never start a browser')
    .option('--headless', 'launch without a window (implied without a display)')
    .option('--browser <path>', 'the browser to launch (or PEN_BROWSER)')
    .addOption(new Option('--basic-auth <user:password>', 'sign in to one origin').env('PEN_BASIC_AUTH'))
    .addOption(
      new Option('--header <name:value>', 'add a header for one origin (repeatable)')
        .argParser((header: string, earlier: string[] = []) => [...earlier, header])
        .env('PEN_HEADER'),
    )
    .option('--auth-origin <url>', "that origin (default: the page's, where the command names one)")
    .option('--storage-state <file>', "start with the cookies and localStorage of Playwright's file")
    .option('--ignore-https-errors', 'in a launched browser, accept bad certificates beyond local origins')
    .option('--no-deep', 'use the extension only')
    .option('--no-redact', 'show credentials unmasked')
    .option('--no-cooldown', 'allow heavy captures back to back');
}

/** A sign-in implies `--launch`: it must not end up in a profile that lasts. */
export function optionsFromFlags(flags: RuntimeFlags, signIn?: SignIn): Options {
  const defaults = defaultOptions();
  const unlessRunning = flags.autoLaunch ? 'auto' : 'never';
  return {
    ...defaults,
    projectRoot: flags.projectRoot ? resolve(flags.projectRoot) : undefined,
    configFile: flags.config && resolve(flags.config),
    logLevel: flags.logLevel,
    allowEval: flags.allowEval ?? false,
    redact: flags.redact,
    cooldown: flags.cooldown,
    launch: flags.launch || signIn ? 'always' : unlessRunning,
    headless: flags.headless ?? defaults.headless,
    lacksDisplay: defaults.headless && !flags.headless,
    browserPath: flags.browser ?? defaults.browserPath,
    signIn,
    ignoreHttpsErrors: flags.ignoreHttpsErrors,
    deep: flags.deep,
    cdpUrl: flags.cdpUrl === undefined ? undefined : checkCdpUrl(flags.cdpUrl).href,
  };
}
