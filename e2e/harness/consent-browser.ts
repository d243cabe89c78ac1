import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { findTestBrowser } from './browser-path.ts';
import { type Account, hostListings, setUpProfile } from './user-browser.ts';
import type { VirtualDisplay } from './virtual-display.ts';

/** Branded Chrome ignores --load-extension. */
export function loadsExtensionsByFlag(): boolean {
  return !/^Google Chrome \d/.test(spawnSync(findTestBrowser(), ['--version'], { encoding: 'utf8' }).stdout);
}

/**
 * A headed browser whose user has turned on chrome://inspect/#remote-debugging.
 * It has no debugging pipe for the test, as with one the browser does not start the server that prompts.
 */
export async function startConsentBrowser(
  account: Account,
  display: VirtualDisplay,
  url: string,
): Promise<{ close(): Promise<void> }> {
  const { userDataDir, flags } = setUpProfile(account, 'consent');
  const switchedOn = { devtools: { remote_debugging: { 'user-enabled': true } } };
  writeFileSync(join(userDataDir, 'Local State'), JSON.stringify(switchedOn));
  const window = ['--window-position=0,0', '--window-size=1280,900', '--test-type'];
  const extension = `--load-extension=${join(account.home, 'app/dist/extension')}`;
  const browser = spawn(findTestBrowser(), [...flags, ...window, extension, url], {
    env: { ...process.env, DISPLAY: display.name },
    stdio: 'ignore',
  });
  const exited = once(browser, 'exit');
  const close = async (): Promise<void> => {
    browser.kill();
    await exited;
  };
  const isReady = (): boolean =>
    existsSync(join(userDataDir, 'DevToolsActivePort')) && hostListings(account.home).length > 0;
  try {
    await expect.poll(isReady, { timeout: 60_000 }).toBe(true);
  } catch (error) {
    await close();
    throw error;
  }
  return { close };
}
