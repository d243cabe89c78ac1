import browser from 'webextension-polyfill';
import { poll } from '../../shared/base/waiting.ts';
import { BLANK_PAGE, parseWebUrl, webUrl } from '../../shared/model/access/policy.ts';
import type { PageChoice, PageInfo, PageList } from '../../shared/protocol/extension-api.ts';
import { MASK } from '../../shared/report/redaction/mask-named.ts';
import { emulationSlot } from '../collectors/page/emulate.ts';
import type { Client } from './client.ts';
import { noTabInReach, tabClosed, tabOutOfReach } from './refusals.ts';
import type { Services } from './services.ts';
import type { OpenTab } from './tabs.ts';

/** The browser's tabs as one client may see them. */
export class Pages {
  constructor(
    private readonly services: Services,
    private readonly client: Client,
  ) {}

  canReach(tab: OpenTab): boolean {
    return !this.client.isAgent || this.services.access.allowsTab(tab);
  }

  /** The most recently used first. */
  async list(): Promise<PageList> {
    const [open, details] = await Promise.all([this.services.tabs.open(), browser.tabs.query({})]);
    const byId = new Map(open.map((tab) => [tab.tabId, tab]));
    const pages = details
      .sort((a, b) => Number(b.active) - Number(a.active) || (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0))
      .flatMap((detail) => {
        const tab = byId.get(detail.id ?? -1);
        return tab && this.canReach(tab) ? [this.#info(tab, detail)] : [];
      });
    return { pages, withheld: details.length - pages.length };
  }

  async describe(tab: OpenTab): Promise<PageInfo> {
    const detail = await this.services.tabDetails.of(tab).catch(() => Promise.reject(tabClosed()));
    // The tab may have moved on between being chosen and being attached.
    if (!this.canReach(tab) || !this.canReach({ ...tab, url: detail.url ?? '' })) throw tabOutOfReach();
    return this.#info(tab, detail);
  }

  async choose(choice: PageChoice): Promise<OpenTab> {
    if (choice.pick === 'new') return this.#claim(await this.#create());
    if (choice.pick === 'best') return this.#best(choice.forUrl);
    return this.#claim(await this.reachable(choice.targetId));
  }

  async reachable(targetId: string): Promise<OpenTab> {
    const tab = await this.services.tabs.find(targetId);
    if (!tab) throw tabClosed();
    if (!this.canReach(tab)) throw tabOutOfReach();
    return tab;
  }

  async #best(forUrl: string | undefined): Promise<OpenTab> {
    const { access, calls } = this.services;
    // It comes from the arguments as the feed shows them, masked. Only its origin counts here.
    const wanted = forUrl === undefined ? undefined : parseWebUrl(webUrl(forUrl.replaceAll(MASK, '')));
    if (wanted && this.client.isAgent) access.checkUrl(wanted.href);
    const { pages, withheld } = await this.list();
    const isBlank = (page: PageInfo): boolean => page.url === BLANK_PAGE;
    const isFree = (page: PageInfo): boolean =>
      ![...calls.clients].some(
        (other) => other !== this.client && other.isAgent && other.currentTab === page.tabId,
      );
    const found = wanted
      ? pages.filter(isFree).find((page) => isBlank(page) || parseWebUrl(page.url)?.origin === wanted.origin)
      : (pages.find((page) => !isBlank(page)) ?? pages[0]);
    if (found) return this.#claim(found);
    if (!wanted && !access.launched) throw noTabInReach(withheld);
    return this.#claim(await this.#create());
  }

  #claim(tab: OpenTab): OpenTab {
    this.client.currentTab = tab.tabId;
    this.client.usedTabs.add(tab.tabId);
    if (this.client.isAgent) this.services.access.vouchFor(tab.tabId);
    return tab;
  }

  async #create(): Promise<OpenTab> {
    const { access, tabs } = this.services;
    // In the user's own browser the new tab stays in the background.
    const { id = -1 } = await browser.tabs
      .create({ url: BLANK_PAGE, active: access.launched })
      .catch(async () => {
        const opened = await browser.windows.create({ url: BLANK_PAGE, focused: false });
        return opened.tabs?.[0] ?? { id: -1 };
      });
    this.client.currentTab = id;
    const committed = async (): Promise<OpenTab | undefined> =>
      (await tabs.open()).find((tab) => tab.tabId === id && tab.url !== '');
    return (await poll(committed, { timeoutMs: 10_000, everyMs: 10 })) ?? Promise.reject(tabClosed());
  }

  #info({ tabId, targetId, url }: OpenTab, { title = '', active }: browser.Tabs.Tab): PageInfo {
    const attached = this.services.tabs.get(tabId);
    const emulation = attached?.state.get(emulationSlot).emulation ?? {};
    return {
      targetId,
      tabId,
      url: url || BLANK_PAGE,
      title,
      active,
      attached: attached !== undefined,
      emulation,
      showsErrorPage: attached?.showsErrorPage,
    };
  }
}
