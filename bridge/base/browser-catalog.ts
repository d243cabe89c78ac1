import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

/** What the paths below depend on, so that each system's can be tested on any other. */
export interface System {
  platform: NodeJS.Platform;
  homeDir: string;
  env: NodeJS.ProcessEnv;
}

export function thisSystem(): System {
  return { platform: process.platform, homeDir: homedir(), env: process.env };
}

export interface KnownBrowser {
  name: string;
  /** Where it may be installed. */
  executables: string[];
  /** Its default user-data-dir. Outside Windows, hosts are registered in `NativeMessagingHosts` there. */
  userDataDir: string;
  /** Another browser's user-data-dir, where this one may look for hosts instead of its own. */
  hostsAlsoIn?: string;
  /** Windows: the keys under which it may look for hosts. */
  registryKeys?: string[];
  /** Confined packages cannot start a host from outside their sandbox without the user's leave. */
  sandbox?: 'snap' | 'flatpak';
}

interface Product {
  name: string;
  linux?: { commands: string[]; data: string; flatpak?: string };
  mac: { app: string; data: string };
  windows: { folder: string; exe: string; vendorKeys: string[] };
}

const hostsKey = (vendorKey: string): string => `HKCU\\Software\\${vendorKey}\\NativeMessagingHosts`;

/** For a browser of unknown make. Others fall back to Chrome's key, but Chrome for Testing may read only its own. */
export const ANY_BROWSER_KEYS = ['Google\\Chrome', 'Google\\Chrome for Testing'].map(hostsKey);

const chrome = (channel: string, linuxChannel: string | undefined, windowsChannel = channel): Product => ({
  name: `Chrome ${channel}`,
  linux: linuxChannel
    ? { commands: [`google-chrome-${linuxChannel}`], data: `google-chrome-${linuxChannel}` }
    : undefined,
  mac: { app: `Google Chrome ${channel}`, data: `Google/Chrome ${channel}` },
  windows: { folder: `Google\\Chrome ${windowsChannel}`, exe: 'chrome.exe', vendorKeys: ['Google\\Chrome'] },
});

/** In the order in which one is chosen to launch. */
const PRODUCTS: Product[] = [
  {
    name: 'Chrome',
    linux: {
      commands: ['google-chrome-stable', 'google-chrome'],
      data: 'google-chrome',
      flatpak: 'com.google.Chrome',
    },
    mac: { app: 'Google Chrome', data: 'Google/Chrome' },
    windows: { folder: 'Google\\Chrome', exe: 'chrome.exe', vendorKeys: ['Google\\Chrome'] },
  },
  {
    name: 'Chromium',
    linux: { commands: ['chromium', 'chromium-browser'], data: 'chromium', flatpak: 'org.chromium.Chromium' },
    mac: { app: 'Chromium', data: 'Chromium' },
    windows: { folder: 'Chromium', exe: 'chrome.exe', vendorKeys: ['Chromium'] },
  },
  {
    name: 'Edge',
    linux: {
      commands: ['microsoft-edge-stable', 'microsoft-edge'],
      data: 'microsoft-edge',
      flatpak: 'com.microsoft.Edge',
    },
    mac: { app: 'Microsoft Edge', data: 'Microsoft Edge' },
    windows: { folder: 'Microsoft\\Edge', exe: 'msedge.exe', vendorKeys: ['Microsoft\\Edge'] },
  },
  {
    name: 'Brave',
    linux: {
      commands: ['brave-browser', 'brave'],
      data: 'BraveSoftware/Brave-Browser',
      flatpak: 'com.brave.Browser',
    },
    mac: { app: 'Brave Browser', data: 'BraveSoftware/Brave-Browser' },
    windows: {
      folder: 'BraveSoftware\\Brave-Browser',
      exe: 'brave.exe',
      // Chromium's look-up names only Chromium's key and Chrome's, whatever the product is called.
      vendorKeys: ['BraveSoftware\\Brave-Browser', 'Google\\Chrome'],
    },
  },
  chrome('Beta', 'beta'),
  chrome('Dev', 'unstable'),
  chrome('Canary', 'canary', 'SxS'),
];

function onLinux({ name, linux }: Product, { homeDir, env }: System): KnownBrowser[] {
  if (!linux) return [];
  // An IDE may start the server with hardly any PATH.
  const folders = new Set([...(env.PATH ?? '').split(':'), '/usr/bin', '/usr/local/bin']);
  folders.delete('');
  folders.delete('/snap/bin');
  const executables = linux.commands.flatMap((command) =>
    [...folders].map((folder) => posix.join(folder, command)),
  );
  const config = env.XDG_CONFIG_HOME || posix.join(homeDir, '.config');
  const found: KnownBrowser[] = [{ name, executables, userDataDir: posix.join(config, linux.data) }];
  if (name === 'Chromium') {
    const userDataDir = posix.join(homeDir, 'snap/chromium/common/chromium');
    found.push({
      name: 'Chromium (Snap)',
      executables: ['/snap/bin/chromium'],
      userDataDir,
      sandbox: 'snap',
    });
  }
  if (linux.flatpak) {
    const roots = ['/var/lib/flatpak', posix.join(homeDir, '.local/share/flatpak')];
    found.push({
      name: `${name} (Flatpak)`,
      executables: roots.map((root) => `${root}/exports/bin/${linux.flatpak}`),
      userDataDir: posix.join(homeDir, '.var/app', linux.flatpak, 'config', linux.data),
      sandbox: 'flatpak',
    });
  }
  return found;
}

function onMac({ name, mac }: Product, { homeDir }: System): KnownBrowser[] {
  const folders = ['/Applications', posix.join(homeDir, 'Applications')];
  const executables = folders.map((folder) => `${folder}/${mac.app}.app/Contents/MacOS/${mac.app}`);
  const support = posix.join(homeDir, 'Library/Application Support');
  // https://github.com/brave/brave-browser/issues/5272
  const hostsAlsoIn = name === 'Brave' ? posix.join(support, 'Google/Chrome') : undefined;
  return [{ name, executables, userDataDir: posix.join(support, mac.data), hostsAlsoIn }];
}

function onWindows({ name, windows }: Product, { homeDir, env }: System): KnownBrowser[] {
  const local = env.LOCALAPPDATA ?? win32.join(homeDir, 'AppData', 'Local');
  const roots = [
    env.PROGRAMFILES ?? 'C:\\Program Files',
    env['PROGRAMFILES(X86)'] ?? 'C:\\Program Files (x86)',
    local,
  ];
  return [
    {
      name,
      executables: roots.map((root) => win32.join(root, windows.folder, 'Application', windows.exe)),
      userDataDir: win32.join(local, windows.folder, 'User Data'),
      registryKeys: windows.vendorKeys.map(hostsKey),
    },
  ];
}

/** Every browser that PEN knows, installed or not. */
export function knownBrowsers(system: System = thisSystem()): KnownBrowser[] {
  const describe = system.platform === 'win32' ? onWindows : system.platform === 'darwin' ? onMac : onLinux;
  return PRODUCTS.flatMap((product) => describe(product, system));
}
