import browser from 'webextension-polyfill';
import { z } from 'zod/mini';
import { PenError } from '../../shared/base/pen-error.ts';
import { parseWebUrl } from '../../shared/model/access/policy.ts';
import { Listeners } from '../../shared/protocol/listeners.ts';

/** `settings` in chrome.storage.local. Keys that a later release added are kept. */
const settingsSchema = z.looseObject({
  version: z.catch(z.number(), 1),
  paused: z.catch(z.boolean(), false),
  allowedOrigins: z.catch(z.array(z.string()), []),
  idleDetachSeconds: z.catch(z.number().check(z.positive()), 120),
});

type Settings = z.infer<typeof settingsSchema>;

const readSettings = (stored: unknown): Settings =>
  settingsSchema.safeParse(stored).data ?? settingsSchema.parse({});

/** What the user has decided. Only the extension's own pages can change it. */
export class Switches {
  settings = readSettings({});
  /** Kept for the browser session, so that a restarted worker does not bring the debugging bar back. */
  dismissedTabs: number[] = [];
  readonly changed = new Listeners();
  readonly loaded = this.#load();

  get paused(): boolean {
    return this.settings.paused || this.dismissedTabs.length > 0;
  }

  async setPaused(paused: boolean): Promise<void> {
    await Promise.all([this.#save({ paused }), paused || this.#saveDismissed([])]);
  }

  allowOrigin(site: string): Promise<void> {
    const origin = parseWebUrl(site)?.origin;
    if (!origin)
      throw new PenError(
        `Cannot allow ${site}.`,
        'It is not an http or https address.',
        'Enter one such as https://example.com.',
      );
    return this.#save({ allowedOrigins: [...new Set([...this.settings.allowedOrigins, origin])].sort() });
  }

  revokeOrigin(origin: string): Promise<void> {
    return this.#save({
      allowedOrigins: this.settings.allowedOrigins.filter((allowed) => allowed !== origin),
    });
  }

  dismiss(tabId: number): Promise<void> {
    return this.#saveDismissed([...this.dismissedTabs, tabId]);
  }

  /** The bar is one for the whole browser, so resuming one tab resumes all. */
  resume(): Promise<void> {
    return this.#saveDismissed([]);
  }

  async #load(): Promise<void> {
    browser.storage.local.onChanged.addListener(({ settings }) => {
      if (settings) void this.#readStored();
    });
    const { dismissedTabs } = await browser.storage.session.get('dismissedTabs');
    this.dismissedTabs = z.catch(z.array(z.number()), []).parse(dismissedTabs);
    await this.#readStored();
  }

  async #readStored(): Promise<void> {
    this.settings = readSettings((await browser.storage.local.get('settings')).settings);
    this.changed.emit();
  }

  #save(change: Partial<Settings>): Promise<void> {
    this.settings = { ...this.settings, ...change };
    this.changed.emit();
    return browser.storage.local.set({ settings: this.settings });
  }

  #saveDismissed(dismissedTabs: number[]): Promise<void> {
    this.dismissedTabs = dismissedTabs;
    this.changed.emit();
    return browser.storage.session.set({ dismissedTabs });
  }
}
