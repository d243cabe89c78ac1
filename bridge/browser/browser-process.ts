import { spawn } from 'node:child_process';
import { Readable, Writable } from 'node:stream';
import type { Connection } from 'puppeteer-core';
import { messageOf, PenError } from '../../shared/base/pen-error.ts';
import { within } from '../../shared/base/waiting.ts';
import type { Profile } from './profile.ts';

export interface BrowserProcess {
  pipe: Connection;
  /** `Chrome/156.0.…` */
  product: string;
  readonly running: boolean;
  /** Ends the browser and releases its profile. */
  close(): Promise<void>;
}

export interface BrowserCommand {
  executable: string;
  profile: Profile;
  headless: boolean;
  flags?: string[];
  env?: Record<string, string>;
}

const START_TIMEOUT_MS = 45_000;
const CLOSE_TIMEOUT_MS = 1500;
/** A heap snapshot is one command that can take minutes; callers cancel by their own signal. */
const NO_COMMAND_TIMEOUT = 0;

/**
 * Chrome holds back its background work, which includes handing over a trace or a source map, until the first
 * page has gone idle or three minutes have passed. A page that is worth profiling may never go idle.
 * https://github.com/chromium/chromium/blob/main/chrome/browser/after_startup_task_utils.cc
 */
export const END_STARTUP_FLAG =
  '--enable-features=ImprovedStartupBestEffortDelay:StartupDelayFailsafeTimeout/1s';

export function browserFlags({ profile, headless, flags = [] }: BrowserCommand, isRoot: boolean): string[] {
  return [
    `--user-data-dir=${profile.userDataDir}`,
    '--remote-debugging-pipe',
    '--no-first-run',
    '--no-default-browser-check',
    '--hide-crash-restore-bubble',
    '--window-size=1280,860',
    // The browser's own downloads and look-ups would be measured along with the page.
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-default-apps',
    '--disable-sync',
    '--disable-breakpad',
    '--disable-features=Translate,OptimizationHints,MediaRouter',
    END_STARTUP_FLAG,
    // A window behind the IDE must run at full speed.
    '--disable-backgrounding-occluded-windows',
    '--disable-renderer-backgrounding',
    // A keyring prompt would stall the first request.
    '--password-store=basic',
    '--use-mock-keychain',
    ...(headless ? ['--headless', '--hide-scrollbars', '--mute-audio'] : []),
    // Chrome refuses to start as root with its sandbox. Root mostly means a container, with a tiny /dev/shm.
    // https://crbug.com/638180
    ...(isRoot ? ['--no-sandbox', '--disable-dev-shm-usage'] : []),
    ...flags,
    'about:blank',
  ];
}

/** Starts a browser on a debugging pipe. It ends with this process, however that ends: Chrome quits when the pipe closes. */
export async function startBrowser(command: BrowserCommand): Promise<BrowserProcess> {
  const grouped = process.platform !== 'win32';
  const child = spawn(command.executable, browserFlags(command, process.getuid?.() === 0), {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
    env: { ...process.env, ...command.env },
    detached: grouped,
  });
  let running = true;
  let lastWords = '';
  child.stderr?.on('data', (text: Buffer) => {
    lastWords = (lastWords + text).slice(-400);
  });
  const exited = new Promise<void>((resolve) => {
    child
      .once('exit', () => resolve())
      .once('error', (error) => {
        lastWords = error.message;
        resolve();
      });
  }).then(() => {
    running = false;
  });

  let swept = false;
  const sweep = (): void => {
    if (swept) return;
    swept = true;
    process.off('exit', sweep);
    try {
      if (child.pid) process.kill(grouped ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // It has gone already.
    }
    try {
      command.profile.release();
    } catch {
      // A dying process still has a file open. The next launch removes the folder.
    }
  };
  process.on('exit', sweep);
  void exited.then(sweep);

  try {
    const pipe = await openPipe(child.stdio[3], child.stdio[4]);
    const started = Promise.race([
      pipe.send('Browser.getVersion'),
      exited.then(() => Promise.reject(new Error('It exited.'))),
    ]);
    const { product } = await within(START_TIMEOUT_MS, started, () => {
      throw new Error(`It did not answer within ${START_TIMEOUT_MS / 1000} s.`);
    });
    const close = async (): Promise<void> => {
      if (running) pipe.send('Browser.close').catch(() => {});
      await within(CLOSE_TIMEOUT_MS, exited, () => {});
      sweep();
    };
    return {
      pipe,
      product,
      close,
      get running() {
        return running;
      },
    };
  } catch (error) {
    await within(200, exited, () => {});
    sweep();
    throw new PenError(
      `${command.executable} did not start.`,
      lastWords.trim() || messageOf(error),
      'Without a display add --headless; otherwise choose another browser with --browser, or run `pen doctor`.',
    );
  }
}

/** Only puppeteer's protocol layer is loaded: its browser object would attach to every tab. */
async function openPipe(toBrowser: unknown, fromBrowser: unknown): Promise<Connection> {
  if (!(toBrowser instanceof Writable && fromBrowser instanceof Readable)) throw new Error('It has no pipe.');
  const [{ Connection }, { PipeTransport }] = await Promise.all([
    import('puppeteer-core/internal/cdp/Connection.js'),
    import('puppeteer-core/internal/node/PipeTransport.js'),
  ]);
  // The internal and the public declarations of this class are separate, but it is one class.
  return new Connection('', new PipeTransport(toBrowser, fromBrowser), 0, NO_COMMAND_TIMEOUT) as never;
}
