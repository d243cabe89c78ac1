import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type BrowserContext, chromium, type Frame, type Locator, type Page } from 'playwright';
import { findTestBrowser } from './browser-path.ts';
import { EXTENSION_DIR, ROOT, removeDir, tempDir } from './mcp.ts';

export interface DevToolsSession {
  context: BrowserContext;
  /** The inspected tab. */
  page: Page;
  /** DevTools' own window. */
  devtools: Page;
  /** PEN's panel inside it. */
  panel: Frame;
  /** `PEN_HOME` for an agent that is to find this browser. */
  home: string;
  /** The browser's user data folder. */
  profile: string;
  /** How many of the processes that Chrome started for native ports are running. */
  runningHosts(): number;
  extensionUrl: string;
  /** Selects one of the panel's views. */
  show(view: string): Promise<void>;
  /** The first such button in the view that is shown. */
  button(name: string | RegExp): Locator;
  /** Presses a button that copies, and gives what it copied. */
  copyWith(name: string | RegExp): Promise<string>;
  /** As if chosen in the file dialog. */
  openFile(path: string | string[]): Promise<void>;
  /** Selects a DevTools tab by its ID, or PEN's. */
  showDevToolsPanel(id?: string): Promise<void>;
  selectedDevToolsPanel(): Promise<string>;
  setTheme(theme: 'light' | 'dark'): Promise<void>;
  close(): Promise<void>;
}

/** What `pen init` does for a user's browser, inside one throwaway profile. */
function registerHost(profile: string, home: string, extensionId: string): void {
  const folder = join(profile, 'NativeMessagingHosts');
  const path = join(folder, 'host.sh');
  const script = `#!/bin/sh\necho $$ >> '${home}/host-pids'\nPEN_HOME='${home}' PEN_USER_DATA_DIR='${profile}' exec '${process.execPath}' '${join(ROOT, 'dist/bridge/host.js')}'\n`;
  const allowed = [`chrome-extension://${extensionId}/`];
  const manifest = {
    name: 'dev.pen.host',
    description: 'PEN',
    type: 'stdio',
    path,
    allowed_origins: allowed,
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, script, { mode: 0o700 });
  writeFileSync(join(folder, 'dev.pen.host.json'), JSON.stringify(manifest));
}

function isRunning(pid: string): boolean {
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

const EXTENSION_ID = 'ggiaombekhengndlckmkagmjdgfihhmp';

/** Runs in DevTools' own page, whose modules are its only interface. */
const INSPECTOR_VIEW = `(await import('./ui/legacy/legacy.js')).InspectorView.InspectorView.instance()`;
const SETTINGS = `(await import('./core/common/common.js')).Settings.Settings.instance()`;

/** A user's browser with the built extension, and real DevTools open on `url`, showing the PEN panel. */
export async function openDevTools(
  url: string,
  { bridge = false, remoteDebugging = false } = {},
): Promise<DevToolsSession> {
  const home = tempDir();
  const profile = join(home, 'profile');
  if (bridge) registerHost(profile, home, EXTENSION_ID);
  // Undocked, so that the panel and the page each have a window to be sized.
  mkdirSync(join(profile, 'Default'), { recursive: true });
  const preferences = { devtools: { preferences: { currentDockState: '"undocked"' } } };
  writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify(preferences));
  // An undocked DevTools window starts as a target of type "other", which Playwright otherwise ignores.
  process.env.PW_CHROMIUM_ATTACH_TO_OTHER = '1';
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: findTestBrowser(),
    viewport: { width: 1100, height: 720 },
    ignoreDefaultArgs: ['--disable-extensions', '--hide-scrollbars'],
    // shop.example is loopback under a name that is not a local one. DevTools must not look up anything else.
    args: [
      '--enable-unsafe-extension-debugging',
      // It writes DevToolsActivePort as the user's switch does, and does not prompt.
      ...(remoteDebugging ? ['--remote-debugging-port=0'] : []),
      '--host-resolver-rules=MAP shop.example 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1',
    ],
  });
  const close = async (): Promise<void> => {
    await context.close();
    removeDir(home);
  };
  try {
    const browser = await context.browser()?.newBrowserCDPSession();
    await browser?.send('Extensions.loadUnpacked', { path: EXTENSION_DIR });
    const [page] = context.pages();
    await page.goto(url);
    const tab = await context.newCDPSession(page);
    const { targetId } = (await tab.send('Target.getTargetInfo')).targetInfo;
    const [devtools] = await Promise.all([
      context.waitForEvent('page'),
      browser?.send('Target.openDevTools', { targetId }),
    ]);
    await devtools.getByRole('tab', { name: 'Elements' }).waitFor();

    const run = (code: string): Promise<string> => devtools.evaluate(`(async () => { ${code} })()`);
    const showDevToolsPanel = async (id = `chrome-extension://${EXTENSION_ID}PEN`): Promise<void> => {
      await run(`const view = ${INSPECTOR_VIEW};
        while (!view.hasPanel('${id}')) await new Promise((resolve) => setTimeout(resolve, 20));
        await view.showPanel('${id}');`);
    };
    await showDevToolsPanel();
    const frameElement = await devtools.waitForSelector('iframe[src$="panel.html"]');
    const panel = await frameElement.contentFrame();
    if (!panel) throw new Error('The PEN panel has no frame.');
    await panel.getByRole('tab', { name: 'Overview' }).waitFor();
    // Clicks outside the real window never reach the panel's frame, whatever viewport is emulated.
    const frame = await context.newCDPSession(devtools);
    const { windowId } = await frame.send('Browser.getWindowForTarget');
    await frame.send('Browser.setWindowBounds', { windowId, bounds: { width: 1300, height: 1000 } });

    return {
      context,
      page,
      devtools,
      panel,
      home,
      profile,
      runningHosts: () =>
        readFileSync(join(home, 'host-pids'), 'utf8').trim().split('\n').filter(isRunning).length,
      extensionUrl: `chrome-extension://${EXTENSION_ID}`,
      show: (name) => panel.getByRole('tab', { name }).click(),
      button: (name) => panel.getByRole('button', { name, exact: true }).first(),
      async copyWith(name) {
        await panel.evaluate(
          `addEventListener('copy', (event) => { window.copied = event.clipboardData.getData('text/plain'); })`,
        );
        await panel.getByRole('button', { name }).first().click();
        return panel.evaluate<string>('window.copied');
      },
      openFile: (path) => panel.locator('header input[type=file]').setInputFiles(path),
      showDevToolsPanel,
      selectedDevToolsPanel: () => run(`return ${INSPECTOR_VIEW}.tabbedPane.selectedTabId`),
      async setTheme(theme) {
        await run(`${SETTINGS}.moduleSetting('ui-theme').set('${theme === 'dark' ? 'dark' : 'default'}')`);
        await panel.locator(`html[data-theme=${theme}]`).waitFor();
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
