import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HOST_ENTRY } from '../base/built-files.ts';
import { isRunning } from '../base/is-running.ts';
import { hostManifest, hostScript, MANIFEST_FILE } from '../host/registration.ts';
import { registerForLaunchOnWindows } from '../host/windows-registry.ts';

export interface Profile {
  userDataDir: string;
  release(): void;
}

const remove = (path: string): void => rmSync(path, { recursive: true, force: true, maxRetries: 5 });

/** Named after its process, so that one left by a killed server is removed by the next. */
export function throwawayProfile(home: string): Profile {
  const folder = join(home, 'profiles');
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const name of readdirSync(folder)) {
    const owner = /^(\d+)-/.exec(name);
    if (owner && !isRunning(Number(owner[1]))) remove(join(folder, name));
  }
  const userDataDir = mkdtempSync(join(folder, `${process.pid}-`));
  return { userDataDir, release: () => remove(userDataDir) };
}

/** PEN's own lasting profile, so that a sign-in made there is kept. A throwaway while another server has it. */
export function lastingProfile(home: string): Profile {
  const userDataDir = join(home, 'profiles', 'default');
  const claim = join(userDataDir, 'pen.pid');
  mkdirSync(userDataDir, { recursive: true, mode: 0o700 });
  const take = (): boolean => {
    try {
      writeFileSync(claim, String(process.pid), { flag: 'wx' });
      return true;
    } catch {
      return false;
    }
  };
  if (!take()) {
    if (isRunning(Number(readFileSync(claim, 'utf8')))) return throwawayProfile(home);
    remove(claim);
    if (!take()) return throwawayProfile(home);
  }
  return { userDataDir, release: () => remove(claim) };
}

/**
 * Registers the host for a browser that PEN is about to launch, inside that profile only.
 * Start the browser with `env`; its host then lists itself under `launchId`.
 */
export function registerHostInProfile(
  userDataDir: string,
  home: string,
): { launchId: string; env: Record<string, string> } {
  const launchId = randomUUID();
  const env = { PEN_HOME: home, PEN_LAUNCH_ID: launchId, PEN_USER_DATA_DIR: userDataDir };
  if (process.platform === 'win32')
    return { launchId, env: { ...env, ...registerForLaunchOnWindows(home, HOST_ENTRY) } };
  const folder = join(userDataDir, 'NativeMessagingHosts');
  const script = join(folder, 'pen-host.sh');
  mkdirSync(folder, { recursive: true });
  writeFileSync(script, hostScript({ node: process.execPath, entry: HOST_ENTRY, env }, process.platform), {
    mode: 0o700,
  });
  writeFileSync(join(folder, MANIFEST_FILE), hostManifest(script));
  return { launchId, env };
}
