import { type ChildProcess, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import puppeteer, { type Browser, type CDPSession } from 'puppeteer-core';
import { findTestBrowser } from './browser-path.ts';
import { PEN_BIN, removeDir, tempDir } from './mcp.ts';

/** A user's account: an empty home folder in which commands run. */
export interface Account {
  dir: string;
  /** PEN_HOME. */
  home: string;
  env: Record<string, string>;
  pen(...args: string[]): { status: number | null; stdout: string; stderr: string };
  remove(): void;
}

export function createAccount(): Account {
  const dir = tempDir();
  const home = join(dir, '.pen');
  const env = {
    HOME: dir,
    USERPROFILE: dir,
    XDG_CONFIG_HOME: join(dir, '.config'),
    PEN_HOME: home,
    CODEX_HOME: '',
    PEN_BROWSER: findTestBrowser(),
  };
  const pen: Account['pen'] = (...args) =>
    spawnSync(process.execPath, [PEN_BIN, ...args], {
      cwd: dir,
      env: { ...process.env, ...env },
      encoding: 'utf8',
    });
  return { dir, home, env, pen, remove: () => removeDir(dir) };
}

export interface HostListing {
  pid: number;
  socket: string;
  token: string;
  userDataDir?: string;
}

export function hostListings(home: string): HostListing[] {
  const run = join(home, 'run');
  const files = existsSync(run) ? readdirSync(run).filter((file) => file.endsWith('.json')) : [];
  return files.flatMap((file) => {
    try {
      return [JSON.parse(readFileSync(join(run, file), 'utf8'))];
    } catch {
      return [];
    }
  });
}

/** A browser that PEN did not launch. The test plays its user over a debugging pipe that PEN knows nothing of. */
export interface UserBrowser {
  browser: Browser;
  cdp: CDPSession;
  process: ChildProcess | null;
  userDataDir: string;
  extensionId: string;
  host(): HostListing | undefined;
  /** Opens a tab and gives its target ID once it has its document. */
  open(url: string, options?: { background?: boolean }): Promise<string>;
  /** Runs `use` on a session that exists only meanwhile. */
  inTarget<T>(targetId: string, use: (session: CDPSession) => Promise<T>): Promise<T>;
  evaluate(targetId: string, expression: string): Promise<unknown>;
  workerTargetId(): Promise<string | undefined>;
  /** Evaluates in the extension's service worker. */
  inExtension(expression: string): Promise<unknown>;
  close(): Promise<void>;
}

export interface UserBrowserOptions {
  profile?: string;
  headless?: boolean;
  flags?: string[];
  env?: Record<string, string>;
  /** Runs between `pen init` and the browser's start. */
  afterInit?(): void;
}

/** Runs `pen init` for a profile, and gives the flags that start a browser on it. */
export function setUpProfile(account: Account, name = 'profile'): { userDataDir: string; flags: string[] } {
  const userDataDir = join(account.dir, name);
  const init = account.pen('init', '--yes', '--client', 'none', '--user-data-dir', userDataDir);
  if (init.status !== 0) throw new Error(`pen init failed: ${init.stdout}${init.stderr}`);
  const flags = [
    `--user-data-dir=${userDataDir}`,
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--password-store=basic',
    '--use-mock-keychain',
    // As if it had been open for a while: in its first three minutes Chrome can hold a trace back.
    '--enable-features=ImprovedStartupBestEffortDelay:StartupDelayFailsafeTimeout/1s',
    // Sites that are not allowed need names of their own; every name leads to this machine.
    '--host-resolver-rules=MAP *.example 127.0.0.1, MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
    ...(process.getuid?.() === 0 ? ['--no-sandbox', '--disable-dev-shm-usage'] : []),
  ];
  return { userDataDir, flags };
}

/** Sets a profile up, starts a browser on it and loads the installed extension. */
export async function startUserBrowser(
  account: Account,
  options: UserBrowserOptions = {},
): Promise<UserBrowser> {
  const { userDataDir, flags } = setUpProfile(account, options.profile);
  options.afterInit?.();
  const browser = await puppeteer.launch({
    executablePath: findTestBrowser(),
    userDataDir,
    pipe: true,
    ignoreDefaultArgs: true,
    waitForInitialPage: false,
    // A session of the test's own would keep the service worker alive and make every tab count as attached.
    targetFilter: (target) => target.type() === 'browser',
    env: { ...process.env, ...options.env },
    args: [
      ...flags,
      '--enable-unsafe-extension-debugging',
      ...(options.headless === false ? [] : ['--headless']),
      ...(options.flags ?? []),
      'about:blank',
    ],
  });
  const cdp = await browser.target().createCDPSession();
  await cdp
    .connection()
    ?.send('Target.setAutoAttach', { autoAttach: false, waitForDebuggerOnStart: false, flatten: true });
  const { id: extensionId } = await cdp.send('Extensions.loadUnpacked', {
    path: join(account.home, 'app/dist/extension'),
  });
  const host: UserBrowser['host'] = () =>
    hostListings(account.home).find((listing) => listing.userDataDir === userDataDir);
  await expect.poll(host, { timeout: 30_000 }).toBeDefined();

  const inTarget: UserBrowser['inTarget'] = async (targetId, use) => {
    const { targetInfo } = await cdp.send('Target.getTargetInfo', { targetId });
    const session = await cdp.connection()?.createSession(targetInfo);
    if (!session) throw new Error('The browser has closed.');
    return use(session).finally(() => session.detach().catch(() => {}));
  };
  const evaluate: UserBrowser['evaluate'] = (targetId, expression) =>
    inTarget(targetId, async (session) => {
      const { result, exceptionDetails } = await session.send('Runtime.evaluate', {
        expression,
        awaitPromise: true,
        returnByValue: true,
      });
      if (exceptionDetails) throw new Error(exceptionDetails.exception?.description);
      return result.value;
    });
  const workerTargetId: UserBrowser['workerTargetId'] = async () =>
    (await cdp.send('Target.getTargets')).targetInfos.find(
      ({ type, url }) => type === 'service_worker' && url.includes(extensionId),
    )?.targetId;

  return {
    browser,
    cdp,
    process: browser.process(),
    userDataDir,
    extensionId,
    host,
    inTarget,
    evaluate,
    workerTargetId,
    async open(url, { background } = {}) {
      const { targetId } = await cdp.send('Target.createTarget', { url, background });
      const loaded = `location.href !== 'about:blank' && document.readyState === 'complete'`;
      await expect
        .poll(() => evaluate(targetId, loaded).catch(() => false), {
          intervals: [25, 50, 100],
          timeout: 30_000,
        })
        .toBe(true);
      return targetId;
    },
    inExtension: async (expression) => evaluate((await workerTargetId()) ?? '', expression),
    close: () => browser.close(),
  };
}
