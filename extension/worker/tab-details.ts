import browser from 'webextension-polyfill';
import type { OpenTab } from './tabs.ts';

/** What the browser says of a tab, kept until it reports a change: asking takes as long as a quick collector. */
export class TabDetails {
  #known = new Map<number, browser.Tabs.Tab>();

  constructor() {
    const { onUpdated, onActivated, onAttached, onRemoved, onReplaced } = browser.tabs;
    // One tab coming to the front is not reported to the one that it displaces, so any change forgets all.
    const forget = (): void => {
      this.#known = new Map();
    };
    for (const event of [onUpdated, onActivated, onAttached, onRemoved, onReplaced])
      event.addListener(forget);
  }

  async of({ tabId, url }: OpenTab): Promise<browser.Tabs.Tab> {
    // An answer that a change overtakes lands in the map that was dropped.
    const known = this.#known;
    const kept = known.get(tabId);
    if (kept?.url === url) return kept;
    const details = await browser.tabs.get(tabId);
    known.set(tabId, details);
    return details;
  }
}
