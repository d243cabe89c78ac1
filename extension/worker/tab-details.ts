import browser from 'webextension-polyfill';
import { Listeners } from '../../shared/listeners.ts';
import type { OpenTab } from './tabs.ts';

/** What the browser says of a tab, kept until it reports a change: asking takes as long as a quick collector. */
export class TabDetails {
  readonly changed = new Listeners();
  readonly #known = new Map<number, browser.Tabs.Tab>();
  #changes = 0;

  constructor() {
    const { onUpdated, onActivated, onAttached, onRemoved, onReplaced } = browser.tabs;
    // One tab coming to the front is not reported to the one that it displaces, so any change forgets all.
    const forget = (): void => {
      this.#changes++;
      this.#known.clear();
      this.changed.emit();
    };
    for (const event of [onUpdated, onActivated, onAttached, onRemoved, onReplaced])
      event.addListener(forget);
  }

  async of({ tabId, url }: OpenTab): Promise<browser.Tabs.Tab> {
    const known = this.#known.get(tabId);
    if (known?.url === url) return known;
    const changes = this.#changes;
    const details = await browser.tabs.get(tabId);
    if (changes === this.#changes) this.#known.set(tabId, details);
    return details;
  }
}
