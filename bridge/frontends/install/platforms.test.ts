import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { knownBrowsers } from '../../base/browser-catalog.ts';
import { hostScript } from '../../host/registration.ts';
import { dependencyLayout } from './app-copy.ts';
import { claudeConfigOnWindows } from './claude-desktop.ts';
import { mcpClients } from './clients.ts';
import { checkConnected, checkNode, checkPlatform } from './doctor.ts';
import { hostFiles } from './host-files.ts';

const named = (list, name) => list.find((item) => item.name === name);

function scratch() {
  const dir = realpathSync(mkdtempSync(join(tmpdir(), 'pen-unit-')));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  return dir;
}

describe('macOS', () => {
  const mac = { platform: 'darwin', homeDir: '/Users/u', env: {} };
  const support = '/Users/u/Library/Application Support';
  const browsers = knownBrowsers(mac);

  test('finds browsers and clients', () => {
    expect(named(browsers, 'Chrome Canary').executables[0]).toBe(
      '/Applications/Google Chrome Canary.app/Contents/MacOS/Google Chrome Canary',
    );
    expect(named(mcpClients(mac, '/p'), 'Claude Desktop').files.user).toBe(
      `${support}/Claude/claude_desktop_config.json`,
    );
  });

  test('Zed ignores XDG_CONFIG_HOME here, but not on Linux', () => {
    const zed = (platform) =>
      named(mcpClients({ ...mac, platform, env: { XDG_CONFIG_HOME: '/x' } }, '/p'), 'Zed');
    expect([zed('darwin').files.user, zed('linux').files.user]).toEqual([
      '/Users/u/.config/zed/settings.json',
      '/x/zed/settings.json',
    ]);
  });

  test("registers Brave in Chrome's folder too, without claiming a profile there", () => {
    const hosts = hostFiles([named(browsers, 'Chrome'), named(browsers, 'Brave')], {
      platform: 'darwin',
      home: '/Users/u/.pen',
      node: '/n',
    });
    expect(
      hosts.map(({ manifest, scriptText }) => [manifest, scriptText.includes('PEN_USER_DATA_DIR')]),
    ).toEqual([
      [`${support}/Google/Chrome/NativeMessagingHosts/dev.pen.host.json`, false],
      [`${support}/BraveSoftware/Brave-Browser/NativeMessagingHosts/dev.pen.host.json`, true],
    ]);
  });
});

describe('Windows', () => {
  const windows = { platform: 'win32', homeDir: 'C:\\Users\\u', env: {} };
  const browsers = knownBrowsers(windows);

  test('finds browsers and clients', () => {
    expect(named(browsers, 'Edge').executables).toContain(
      'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
    );
    expect(named(browsers, 'Chrome Canary').userDataDir).toBe(
      'C:\\Users\\u\\AppData\\Local\\Google\\Chrome SxS\\User Data',
    );
    expect(named(mcpClients(windows, 'C:\\p'), 'VS Code').files).toEqual({
      user: 'C:\\Users\\u\\AppData\\Roaming\\Code\\User\\mcp.json',
      project: 'C:\\p\\.vscode\\mcp.json',
    });
  });

  const usual = 'C:\\Users\\u\\AppData\\Roaming\\Claude\\c.json';
  const local = 'C:\\Users\\u\\AppData\\Local';
  const msix = `${local}\\Packages\\Claude_abc`;
  const packaged = `${msix}\\LocalCache\\Roaming\\Claude\\c.json`;
  const moved = `${local}\\Claude-Data\\claude_abc\\c.json`;

  test.each([
    [[`${local}\\Packages\\Other_abc`], usual],
    [[msix], packaged],
    [[msix, usual], usual],
    [[packaged, usual], packaged],
    [[moved, packaged, usual], moved],
  ])("finds Claude Desktop's config among %j", (paths, expected) => {
    const under = (folder) => paths.filter((path) => `${path}\\`.startsWith(`${folder}\\`));
    const disk = {
      exists: (path) => under(path).length > 0,
      list: (folder) => under(folder).map((path) => path.slice(folder.length + 1).split('\\')[0]),
    };
    expect(claudeConfigOnWindows(usual, windows, disk)).toBe(expected);
  });

  test("registers Brave under Chrome's key too", () => {
    const hosts = hostFiles([named(browsers, 'Brave')], { platform: 'win32', home: 'C:\\h', node: 'n' });
    expect(hosts.map((host) => host.registryKey)).toContain(
      'HKCU\\Software\\Google\\Chrome\\NativeMessagingHosts',
    );
  });

  test('registers one batch file under each vendor key', () => {
    const hosts = hostFiles(browsers, {
      platform: 'win32',
      home: 'C:\\100%\\.pen',
      node: 'C:\\Program Files\\node.exe',
    });
    expect(hosts.map((host) => host.registryKey).sort()).toEqual(
      ['BraveSoftware\\Brave-Browser', 'Chromium', 'Google\\Chrome', 'Microsoft\\Edge'].map(
        (key) => `HKCU\\Software\\${key}\\NativeMessagingHosts`,
      ),
    );
    expect(JSON.parse(hosts[0].manifestText).path).toBe('C:\\100%\\.pen\\hosts\\pen-host.bat');
    expect(hosts[0].scriptText).toContain(
      '\r\n"C:\\Program Files\\node.exe" "C:\\100%%\\.pen\\app\\dist\\bridge\\host.js"\r\n',
    );
  });
});

test.skipIf(process.platform === 'win32')('the host script passes any path through as text', () => {
  const dir = scratch();
  const awkward = `it's $(echo x) "é" \`y\``;
  writeFileSync(join(dir, awkward), 'process.stdout.write(process.env.PEN_HOME)');
  const script = hostScript(
    { node: process.execPath, entry: join(dir, awkward), env: { PEN_HOME: awkward } },
    'linux',
  );
  expect(execFileSync('/bin/sh', ['-c', script], { env: {}, encoding: 'utf8' })).toBe(awkward);
});

test('copies each dependency once, nested only where versions clash', () => {
  const dir = scratch();
  const packages = {
    '.': ['a', 'b'],
    'node_modules/a': ['b', 'c'],
    'node_modules/a/node_modules/b': [],
    'node_modules/b': ['c'],
    'node_modules/c': [],
    'node_modules/unused': [],
  };
  for (const [folder, needs] of Object.entries(packages)) {
    mkdirSync(join(dir, folder), { recursive: true });
    writeFileSync(
      join(dir, folder, 'package.json'),
      JSON.stringify({ dependencies: Object.fromEntries(needs.map((name) => [name, '*'])) }),
    );
  }
  const expected = ['a', 'b', 'a/node_modules/b', 'c'].map((name) => [
    join('/app/node_modules', name),
    join(dir, 'node_modules', name),
  ]);
  expect([...dependencyLayout(dir, '/app')]).toEqual(expected);
});

describe('doctor', () => {
  test('names Snap, Flatpak and WSL', () => {
    const homeDir = scratch();
    for (const folder of [
      'snap/chromium/common/chromium',
      '.var/app/com.brave.Browser/config/BraveSoftware/Brave-Browser',
    ]) {
      mkdirSync(join(homeDir, folder), { recursive: true });
      writeFileSync(join(homeDir, folder, 'Local State'), '{}');
    }
    const fixes = checkPlatform({ platform: 'linux', homeDir, env: {}, isWsl: true })
      .map((check) => check.fix)
      .join('\n');
    expect(fixes).toMatch(/Snap sandbox[\s\S]*Flatpak sandbox[\s\S]*Under WSL/);
  });

  test('names an old Node, and an extension of another version', () => {
    expect(['20.18.1', '20.19.0', '22.0.0'].map((version) => checkNode(version).state)).toEqual([
      'fail',
      'ok',
      'ok',
    ]);
    const old = { protocol: 1, version: '0.0.1' };
    expect(checkConnected({ product: 'Chrome', releases: { host: old, extension: old } })[0]).toMatchObject({
      state: 'warn',
      found: expect.stringContaining('extension 0.0.1'),
    });
  });
});
