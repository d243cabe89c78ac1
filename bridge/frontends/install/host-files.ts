import { createHash } from 'node:crypto';
import { posix, win32 } from 'node:path';
import type { KnownBrowser } from '../../base/browser-catalog.ts';
import { hostManifest, hostScript, MANIFEST_FILE } from '../../host/registration.ts';
import { appPaths } from './app-copy.ts';
import type { InstallRecord } from './record.ts';

export type HostFiles = InstallRecord['hosts'][number] & { scriptText: string; manifestText: string };

/** The files that let these browsers start the host. Each gets a script that tells the host its profile folder. */
export function hostFiles(
  browsers: KnownBrowser[],
  setup: { platform: NodeJS.Platform; home: string; node: string },
): HostFiles[] {
  const { platform, home, node } = setup;
  const path = platform === 'win32' ? win32 : posix;
  const entry = appPaths(home, path).host;
  if (platform === 'win32') {
    const script = path.join(home, 'hosts', 'pen-host.bat');
    const scriptText = hostScript({ node, entry, env: { PEN_HOME: home } }, platform);
    const shared = {
      script,
      scriptText,
      manifest: path.join(home, 'hosts', MANIFEST_FILE),
      manifestText: hostManifest(script),
    };
    return [...new Set(browsers.flatMap(({ registryKeys = [] }) => registryKeys))].map((registryKey) => {
      const users = browsers.filter(({ registryKeys }) => registryKeys?.includes(registryKey));
      return { browser: users.map(({ name }) => name).join(', '), registryKey, ...shared };
    });
  }
  const foldersOf = ({ userDataDir, hostsAlsoIn = userDataDir }: KnownBrowser): string[] =>
    [userDataDir, hostsAlsoIn].map((dir) => path.join(dir, 'NativeMessagingHosts'));
  return [...new Set(browsers.flatMap(foldersOf))].map((folder) => {
    const users = browsers.filter((browser) => foldersOf(browser).includes(folder));
    const profile: Record<string, string> =
      users.length === 1 ? { PEN_USER_DATA_DIR: users[0].userDataDir } : {};
    const script = path.join(
      home,
      'hosts',
      `pen-host-${createHash('sha256').update(folder).digest('hex').slice(0, 8)}.sh`,
    );
    return {
      browser: users.map((browser) => browser.name).join(', '),
      script,
      scriptText: hostScript(
        { node, entry, env: { PEN_HOME: home, PEN_LAUNCH_ID: '', ...profile } },
        platform,
      ),
      manifest: path.join(folder, MANIFEST_FILE),
      manifestText: hostManifest(script),
    };
  });
}
