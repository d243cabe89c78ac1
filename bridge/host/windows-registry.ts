import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NATIVE_HOST_NAME } from '../../shared/base/identity.ts';
import { knownBrowsers } from '../base/browser-catalog.ts';
import { hostManifest, hostScript, MANIFEST_FILE } from './registration.ts';

/** Hosts' entries in the Windows registry. `key` is a browser's `NativeMessagingHosts` key. */
export interface Registry {
  read(key: string): string | undefined;
  write(key: string, manifestPath: string): void;
  remove(key: string): void;
}

export function windowsRegistry(): Registry {
  const reg = (verb: string, key: string, ...rest: string[]): string =>
    execFileSync('reg', [verb, `${key}\\${NATIVE_HOST_NAME}`, ...rest], {
      encoding: 'utf8',
      stdio: 'pipe',
      windowsHide: true,
    });
  return {
    read(key) {
      try {
        return /REG_SZ\s+(.+)/.exec(reg('query', key, '/ve'))?.[1].trim();
      } catch {
        return undefined;
      }
    },
    write: (key, manifestPath) => void reg('add', key, '/ve', '/t', 'REG_SZ', '/d', manifestPath, '/f'),
    remove: (key) => void reg('delete', key, '/f'),
  };
}

/** Windows has no hosts per profile. An entry that `pen init` made is used as it is; otherwise one is added. */
export function registerForLaunchOnWindows(home: string, entry: string): void {
  const folder = join(home, 'launch-host');
  const script = join(folder, 'pen-host.bat');
  const manifest = join(folder, MANIFEST_FILE);
  mkdirSync(folder, { recursive: true });
  writeFileSync(script, hostScript({ node: process.execPath, entry, env: { PEN_HOME: home } }, 'win32'));
  writeFileSync(manifest, hostManifest(script));
  const registry = windowsRegistry();
  // Every Chromium browser falls back to Chrome's key.
  const key = knownBrowsers()[0].registryKey ?? '';
  if (!existsSync(registry.read(key) ?? '')) registry.write(key, manifest);
}
