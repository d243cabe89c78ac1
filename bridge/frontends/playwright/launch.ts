import { existsSync } from 'node:fs';
import type { BrowserContext, BrowserContextOptions, BrowserType, LaunchOptions } from '@playwright/test';
import { PenError } from '../../../shared/base/pen-error.ts';
import { poll } from '../../../shared/base/waiting.ts';
import { EXTENSION_DIR } from '../../base/built-files.ts';
import { type Options, penHome } from '../../base/options.ts';
import { END_STARTUP_FLAG } from '../../browser/browser-process.ts';
import { findBrowser } from '../../browser/find-browser.ts';
import type { OwnBrowser } from '../../browser/launch.ts';
import { registerHostInProfile } from '../../browser/profile.ts';
import { readListings } from '../../host/listing.ts';
import { openTunnel } from './tunnel.ts';

export interface TestLaunch {
  chromium: BrowserType;
  userDataDir: string;
  launchOptions: LaunchOptions;
  contextOptions: Pick<BrowserContextOptions, 'recordVideo'>;
}

const HOST_TIMEOUT_MS = 30_000;

const FEATURES = '--enable-features=';
/** Playwright passes these itself, and has no way to add to them. */
const PLAYWRIGHT_FEATURES = ['CDPScreenshotNewSurface', 'SkipListAccountsWithoutGaiaCookies'];

/** Chrome reads only the last such flag, so it has to hold everyone's. */
function featuresFlag(args: string[]): string {
  const flags = [...args, END_STARTUP_FLAG].filter((arg) => arg.startsWith(FEATURES));
  return FEATURES + [...PLAYWRIGHT_FEATURES, ...flags.map((flag) => flag.slice(FEATURES.length))].join(',');
}

/** Playwright's default, the headless shell, cannot load an extension. */
function executableFor({ chromium, launchOptions }: TestLaunch, asked?: string): string | undefined {
  if (launchOptions.executablePath || launchOptions.channel) return launchOptions.executablePath;
  return !asked && existsSync(chromium.executablePath()) ? chromium.executablePath() : findBrowser(asked);
}

/**
 * An extension sees only a persistent context. Playwright applies the test's `use` options to it as to any
 * other, and records its trace and screenshots.
 */
export async function launchWithExtension(
  launch: TestLaunch,
  { home, browserPath }: Options,
): Promise<{ context: BrowserContext; browser: OwnBrowser }> {
  const { chromium, userDataDir, launchOptions, contextOptions } = launch;
  // On Windows one registry key serves every profile, so it must not point into a folder that a test removes.
  const { launchId, env } = registerHostInProfile(
    userDataDir,
    process.platform === 'win32' ? penHome() : home,
  );
  const { args = [], ignoreDefaultArgs = [] } = launchOptions;
  const context = await chromium.launchPersistentContext(userDataDir, {
    ...contextOptions,
    executablePath: executableFor(launch, browserPath),
    args: [
      ...args,
      featuresFlag(args),
      '--enable-unsafe-extension-debugging',
      '--silent-debugger-extension-api',
    ],
    ignoreDefaultArgs: ignoreDefaultArgs === true || [...(ignoreDefaultArgs || []), '--disable-extensions'],
    env: { ...(launchOptions.env ?? process.env), ...env, PEN_HOME: home },
  });
  try {
    const session = await context.browser()?.newBrowserCDPSession();
    if (!session) throw new Error('This version of Playwright gives no browser for a persistent context.');
    const pipe = await openTunnel(session);
    await session.send('Extensions.loadUnpacked', { path: EXTENSION_DIR });
    const isListed = (): boolean => readListings(home).some((host) => host.launchId === launchId);
    if (!(await poll(isListed, { timeoutMs: HOST_TIMEOUT_MS, everyMs: 10 })))
      throw new Error('Its native host did not start.');
    const isRunning = (): boolean => context.browser()?.isConnected() ?? false;
    return { context, browser: { launchId, pipe, isRunning, close: async () => pipe.dispose() } };
  } catch (error) {
    await context.close();
    throw new PenError(
      'The PEN extension did not come up in the test browser.',
      String(error),
      'Use a full Chromium, not the headless shell: run `npx playwright install chromium`, or set PEN_BROWSER.',
    );
  }
}
