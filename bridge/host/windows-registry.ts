import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, win32 } from 'node:path';
import { NATIVE_HOST_NAME } from '../../shared/base/identity.ts';
import { ANY_BROWSER_KEYS } from '../base/browser-catalog.ts';
import { hostManifest, hostScript, MANIFEST_FILE } from './registration.ts';

/** Hosts' entries in the Windows registry. `key` is a browser's `NativeMessagingHosts` key. */
export interface Registry {
  read(key: string): string | undefined;
  write(key: string, manifestPath: string): void;
  remove(key: string): void;
}

/** By its full path, as a client may start the server with hardly any PATH. */
const systemProgram = (name: string, env: NodeJS.ProcessEnv): string =>
  win32.join(env.SYSTEMROOT ?? 'C:\\Windows', 'System32', name);

function runReg(args: string[]): void {
  execFileSync(systemProgram('reg.exe', process.env), args, { stdio: 'pipe', windowsHide: true });
}

export function windowsRegistry(run = runReg): Registry {
  const reg = (verb: string, key: string, ...rest: string[]): void =>
    run([verb, `${key}\\${NATIVE_HOST_NAME}`, ...rest]);
  return {
    // `reg query` prints in the console's code page, which garbles a path like C:\Users\José. An export is UTF-16.
    read(key) {
      const folder = mkdtempSync(join(tmpdir(), 'pen-registry-'));
      const file = join(folder, 'host.reg');
      try {
        reg('export', key, file, '/y');
        return /^@="(.*)"/m.exec(readFileSync(file, 'utf16le'))?.[1].replace(/\\(.)/g, '$1');
      } catch {
        return undefined;
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
    write: (key, manifestPath) => reg('add', key, '/ve', '/t', 'REG_SZ', '/d', manifestPath, '/f'),
    remove: (key) => reg('delete', key, '/f'),
  };
}

/**
 * Windows has no hosts per profile. An entry that `pen init` made is used as it is; otherwise one is added.
 * Gives the variables that the browser needs to start the host.
 */
export function registerForLaunchOnWindows(
  home: string,
  entry: string,
  { registry = windowsRegistry(), env = process.env } = {},
): Record<string, string> {
  const folder = join(home, 'launch-host');
  const script = join(folder, 'pen-host.bat');
  const manifest = join(folder, MANIFEST_FILE);
  mkdirSync(folder, { recursive: true });
  writeFileSync(script, hostScript({ node: process.execPath, entry, env: { PEN_HOME: home } }, 'win32'));
  writeFileSync(manifest, hostManifest(script));
  for (const key of ANY_BROWSER_KEYS)
    if (!existsSync(registry.read(key) ?? '')) registry.write(key, manifest);
  // Chrome starts a batch file only through COMSPEC, which the MCP SDK's client does not pass on to a server.
  // https://github.com/chromium/chromium/blob/main/chrome/browser/extensions/api/messaging/launch_context_win.cc
  return { COMSPEC: env.COMSPEC || systemProgram('cmd.exe', env) };
}
