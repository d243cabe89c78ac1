import type { Log } from '../base/log.ts';
import type { Options } from '../base/options.ts';
import type { Browsers } from './browser-client.ts';
import { ClientLinks, type Launcher } from './client-links.ts';
import type { OwnBrowser } from './launch.ts';
import { SelectedTab } from './selected-tab.ts';

const launchOnDemand = async (options: Options): Promise<OwnBrowser> =>
  (await import('./launch.ts')).launchBrowser(options);

/** `launch` is replaced by a caller that has started a browser itself, as the Playwright fixture has. */
export function createBrowsers(options: Options, log: Log, launch = launchOnDemand): Browsers {
  let own: OwnBrowser | undefined;
  let launching: Promise<void> | undefined;

  const launcher: Launcher = {
    running: () => (own?.isRunning() ? own : undefined),
    launch() {
      launching ??= launch(options)
        .then((browser) => {
          log.info('Launched a browser.');
          own = browser;
        })
        .finally(() => {
          launching = undefined;
        });
      return launching;
    },
  };

  return {
    client: (name) => new SelectedTab(new ClientLinks(options, launcher, name)),
    async close() {
      await launching?.catch(() => {});
      await own?.close();
    },
  };
}
