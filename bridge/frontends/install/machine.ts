import { existsSync } from 'node:fs';
import { release } from 'node:os';
import { type KnownBrowser, knownBrowsers, type System, thisSystem } from '../../base/browser-catalog.ts';
import { PACKAGE_DIR } from '../../base/built-files.ts';
import { penHome } from '../../base/options.ts';
import { type Registry, windowsRegistry } from '../../host/windows-registry.ts';
import { stableNodePath } from './app-copy.ts';

/** All that set-up reads from its surroundings. */
export interface Machine extends System {
  home: string;
  node: string;
  packageDir: string;
  projectDir: string;
  registry: Registry;
  isWsl: boolean;
}

export function thisMachine(): Machine {
  return {
    ...thisSystem(),
    home: penHome(),
    node: stableNodePath(),
    packageDir: PACKAGE_DIR,
    projectDir: process.cwd(),
    registry: windowsRegistry(),
    isWsl:
      process.platform === 'linux' && (Boolean(process.env.WSL_DISTRO_NAME) || /microsoft/i.test(release())),
  };
}

/** Installed, or at least run once by this user. */
export function installedBrowsers(system: System): KnownBrowser[] {
  // Other programs create a browser's folder to register hosts of their own; only the browser writes "Local State".
  return knownBrowsers(system).filter(({ executables, userDataDir }) =>
    [...executables, `${userDataDir}/Local State`].some((path) => existsSync(path)),
  );
}

export function sandboxAdvice({ name, sandbox }: KnownBrowser): string {
  return `${name} runs in a ${sandbox === 'snap' ? 'Snap' : 'Flatpak'} sandbox, which keeps it from starting PEN's host. Install the browser from its vendor's package, or run \`npx playwright install chromium\` for PEN to launch.`;
}

export const WSL_ADVICE =
  'Under WSL, a browser on Windows cannot reach a host in Linux. Run `pen init` and the MCP client on Windows, or install a browser inside WSL.';
