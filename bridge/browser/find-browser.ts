import { existsSync, readdirSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { PenError } from '../../shared/base/pen-error.ts';
import { knownBrowsers, type System, thisSystem } from '../base/browser-catalog.ts';

const PLAYWRIGHT_EXECUTABLES = [
  'chrome-linux64/chrome',
  'chrome-linux/chrome',
  'chrome-win64/chrome.exe',
  'chrome-win/chrome.exe',
  'chrome-mac-arm64/Google Chrome for Testing.app/Contents/MacOS/Google Chrome for Testing',
  'chrome-mac-x64/Google Chrome for Testing.app/Contents/MacOS/Google Chrome for Testing',
  'chrome-mac/Chromium.app/Contents/MacOS/Chromium',
];

function playwrightCache({ platform, homeDir, env }: System): string {
  if (env.PLAYWRIGHT_BROWSERS_PATH) return env.PLAYWRIGHT_BROWSERS_PATH;
  if (platform === 'win32') return join(env.LOCALAPPDATA ?? join(homeDir, 'AppData/Local'), 'ms-playwright');
  if (platform === 'darwin') return join(homeDir, 'Library/Caches/ms-playwright');
  return join(env.XDG_CACHE_HOME || join(homeDir, '.cache'), 'ms-playwright');
}

/** Newest first. Playwright's headless shell cannot load extensions, so only its full builds count. */
function playwrightBuilds(system: System): string[] {
  const cache = playwrightCache(system);
  if (!existsSync(cache)) return [];
  return readdirSync(cache)
    .filter((name) => /^chromium-\d+$/.test(name))
    .sort((a, b) => Number(b.split('-')[1]) - Number(a.split('-')[1]))
    .flatMap((name) => PLAYWRIGHT_EXECUTABLES.map((executable) => join(cache, name, executable)));
}

/**
 * Outside Windows, Brave looks for native hosts in one fixed folder, so never finds the one in a launched profile.
 * https://github.com/brave/brave-core/blob/master/app/brave_main_delegate.cc
 */
const ignoresProfileHost = (executable: string, { platform }: System): boolean =>
  platform !== 'win32' && /^brave\b/i.test(basename(executable));

const BRAVE_ADVICE = 'Brave works as your own browser, after `pen init`.';

/** The executable to launch: the one asked for, an installed browser, or one that Playwright downloaded. */
export function findBrowser(asked?: string, system: System = thisSystem()): string {
  if (asked) {
    const onPath = (system.env.PATH ?? '').split(delimiter).map((folder) => resolve(folder, asked));
    const found = [resolve(asked), ...onPath].find((path) => existsSync(path));
    if (found && ignoresProfileHost(found, system))
      throw new PenError(
        'PEN cannot launch Brave on this system.',
        'On macOS and Linux, Brave ignores the native host of a profile that PEN makes.',
        `Name Chrome, Chromium or Edge instead. ${BRAVE_ADVICE}`,
      );
    if (found) return found;
    throw new PenError(
      `There is no browser at ${asked}.`,
      '--browser or PEN_BROWSER names a file that does not exist.',
      'Correct the path, or leave it out to let PEN look for a browser.',
    );
  }
  const browsers = knownBrowsers(system);
  const unconfined = browsers.filter((browser) => !browser.sandbox).flatMap((browser) => browser.executables);
  // Ubuntu's /usr/bin/chromium-browser only starts the Snap.
  const hasSnap = browsers.some(
    (browser) => browser.sandbox === 'snap' && existsSync(browser.executables[0]),
  );
  const usable = unconfined.filter(
    (path) => !(hasSnap && path.endsWith('/chromium-browser')) && !ignoresProfileHost(path, system),
  );
  const found = [...usable, ...playwrightBuilds(system)].find((path) => existsSync(path));
  if (found) return found;
  throw new PenError(
    'No browser to launch was found.',
    'PEN launches Chrome, Chromium, Edge or, on Windows, Brave, outside a Snap or Flatpak sandbox.',
    `Install one (or run \`npx playwright install chromium\`), or name it with --browser or PEN_BROWSER. ${BRAVE_ADVICE}`,
  );
}
