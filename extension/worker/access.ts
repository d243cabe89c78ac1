import browser from 'webextension-polyfill';
import { BLANK_PAGE, isAllowed, notAllowed } from '../../shared/model/access/policy.ts';
import type { Switches } from './switches.ts';

/** Where agents may go in this browser. */
export class Access {
  /** Told by the host, which PEN's launcher starts with a mark that no tool can set. */
  launched = false;
  /** A blank tab may be a window that a private site opened and wrote into, so only ones that PEN brought there count. */
  readonly #vouchedTabs = new Set<number>();

  constructor(private readonly switches: Switches) {
    browser.tabs.onRemoved.addListener((tabId) => this.#vouchedTabs.delete(tabId));
    browser.tabs.onUpdated.addListener((tabId, { url }) => {
      if (url && !this.allowsUrl(url)) this.#vouchedTabs.delete(tabId);
    });
  }

  allowsUrl(url: string): boolean {
    return (
      url === BLANK_PAGE ||
      isAllowed(url, { launched: this.launched, allowedOrigins: this.switches.settings.allowedOrigins })
    );
  }

  checkUrl(url: string): void {
    if (!this.allowsUrl(url)) throw notAllowed(url);
  }

  allowsTab({ tabId, url }: { tabId: number; url: string }): boolean {
    // A tab has no URL until its first document commits.
    if (url === BLANK_PAGE || url === '') return this.launched || this.#vouchedTabs.has(tabId);
    return this.allowsUrl(url);
  }

  vouchFor(tabId: number): void {
    this.#vouchedTabs.add(tabId);
  }
}
