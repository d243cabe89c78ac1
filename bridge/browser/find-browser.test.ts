import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findBrowser } from './find-browser.ts';

function homeWith(...files: string[]) {
  const homeDir = mkdtempSync(join(tmpdir(), 'pen-unit-'));
  onTestFinished(() => rmSync(homeDir, { recursive: true }));
  const paths = files.map((file) => join(homeDir, file));
  for (const path of paths) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, '');
  }
  return { homeDir, paths };
}

const MAC_BRAVE = 'Applications/Brave Browser.app/Contents/MacOS/Brave Browser';

test.skipIf(process.platform !== 'linux')(
  "on macOS, Playwright's build is launched rather than Brave",
  () => {
    const { homeDir, paths } = homeWith(
      MAC_BRAVE,
      'Library/Caches/ms-playwright/chromium-1/chrome-mac/Chromium.app/Contents/MacOS/Chromium',
    );
    expect(findBrowser(undefined, { platform: 'darwin', homeDir, env: {} })).toBe(paths[1]);
  },
);

test.each([
  ['darwin', MAC_BRAVE],
  ['linux', 'bin/brave-browser-nightly'],
])('on %s, naming Brave gets the reason', (platform, file) => {
  const { homeDir, paths } = homeWith(file);
  expect(() => findBrowser(paths[0], { platform, homeDir, env: {} })).toThrow('cannot launch Brave');
});

test.each([
  ['win32', 'brave.exe'],
  ['linux', 'brave/chromium'],
])('on %s, %s is launched', (platform, file) => {
  const { homeDir, paths } = homeWith(file);
  expect(findBrowser(paths[0], { platform, homeDir, env: {} })).toBe(paths[0]);
});
