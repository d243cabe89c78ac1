import { PenError } from '../../shared/base/pen-error.ts';
import { clip } from '../../shared/base/units.ts';
import { abortable } from '../../shared/base/waiting.ts';
import { BLANK_PAGE } from '../../shared/model/access/policy.ts';
import { destination, leavesPage } from '../../shared/model/page/destination.ts';
import { describeEmulation } from '../../shared/model/page/emulation.ts';
import type {
  CallOutcome,
  CallStart,
  LockName,
  PageChoice,
  Question,
} from '../../shared/protocol/extension-api.ts';
import type { Page } from '../../shared/tools/context.ts';
import { ExtensionCall } from '../../shared/tools/extension-call.ts';
import type { CallHooks, ConnectedBrowser, OpenCall } from './browser-client.ts';
import type { ClientLinks } from './client-links.ts';
import type { HostLink } from './host-link.ts';

/** Shared by the calls of one client. */
export interface Selection {
  tab?: { link: HostLink; targetId: string };
}

/** One tool call's use of the browsers: finds the client's tab, or picks one, when first asked. */
export class BridgeCall implements OpenCall {
  readonly #calls = new Map<HostLink, ExtensionCall>();
  readonly #notes: string[] = [];
  readonly #startedAtMs = Date.now();
  #link?: Promise<HostLink>;
  #page?: Promise<Page>;
  #emulation?: string;

  constructor(
    private readonly links: ClientLinks,
    private readonly selection: Selection,
    private readonly start: CallStart,
    private readonly hooks: CallHooks,
  ) {}

  page(first?: Question): Promise<Page> {
    this.#page ??= this.#openSelected(first);
    return this.#page;
  }

  async browser(): Promise<ConnectedBrowser> {
    return this.links.describe(await this.#selectedLink());
  }

  async lock(name: LockName): Promise<void> {
    await this.#callIn(await this.#selectedLink()).lock(name);
  }

  keepLock(): void {
    for (const call of this.#calls.values()) call.keepLock();
  }

  async checkAccess(url: string): Promise<void> {
    await this.#callIn(await this.#selectedLink()).checkAccess(url);
  }

  async listPages(): ReturnType<OpenCall['listPages']> {
    return (await this.#listAll()).map(({ link, ...list }) => ({
      ...list,
      browser: this.links.describe(link),
    }));
  }

  async select(targetId?: string): Promise<void> {
    if (targetId === undefined)
      return void (await this.#open(await this.#selectedLink(false), { pick: 'new' }));
    const link = await this.#holderOf(targetId);
    if (!link) {
      throw new PenError(
        `There is no tab with the ID ${JSON.stringify(clip(targetId, 60))}.`,
        'It was closed, the ID is mistyped, or its site is not allowed.',
        'Call pen_list_pages for the current IDs.',
      );
    }
    await this.#open(link, { pick: 'target', targetId });
  }

  async closePage(): Promise<void> {
    const link = await this.#selectedLink();
    const targetId = this.selection.tab?.targetId;
    if (!targetId) {
      throw new PenError(
        'No tab was closed.',
        'No tab is selected.',
        'Choose one with pen_select_page first.',
      );
    }
    this.selection.tab = undefined;
    await this.#callIn(link).closePage(targetId);
  }

  notes(): string[] {
    // pen_emulate reports the state after its change.
    const inForce = this.#emulation && this.start.tool !== 'pen_emulate';
    const notes = [...this.#notes, ...this.links.refusedCertificates(this.#startedAtMs)];
    return inForce ? [...notes, `Emulating: ${this.#emulation}.`] : notes;
  }

  async end(): Promise<void> {
    for (const link of this.#calls.keys()) link.calls.delete(this.start.id);
    await Promise.all([...this.#calls.values()].map((call) => call.end()));
  }

  report(outcome: CallOutcome): void {
    for (const call of this.#calls.values()) call.report(outcome);
  }

  #callIn(link: HostLink): ExtensionCall {
    const { controller } = this.hooks;
    controller.signal.throwIfAborted();
    const call =
      this.#calls.get(link) ?? new ExtensionCall(link, this.start, controller.signal, { pick: 'best' });
    this.#calls.set(link, call);
    link.calls.set(this.start.id, controller);
    return call;
  }

  async #require(): Promise<HostLink[]> {
    const { links, launched } = await this.links.require(this.hooks.controller.signal, this.hooks.progress);
    if (launched) this.#notes.push(this.links.launchNote(links[0]));
    return links;
  }

  /** A browser in which agents are paused is left out, unless that leaves none. */
  async #listAll() {
    const links = await this.#require();
    const lists = await Promise.allSettled(
      links.map(async (link) => ({ link, ...(await link.api.listPages()) })),
    );
    const answered = lists.flatMap((list) => (list.status === 'fulfilled' ? [list.value] : []));
    if (answered.length === 0 && lists[0].status === 'rejected') throw lists[0].reason;
    return answered;
  }

  async #holderOf(targetId: string): Promise<HostLink | undefined> {
    return (await this.#listAll()).find(({ pages }) => pages.some((page) => page.targetId === targetId))
      ?.link;
  }

  #selectedLink(needsTab = true): Promise<HostLink> {
    this.#link ??= this.#findLink(needsTab);
    return this.#link;
  }

  async #findLink(needsTab: boolean): Promise<HostLink> {
    const { tab } = this.selection;
    if (tab?.link.isOpen()) return tab.link;
    const lists = await this.#listAll();
    // A restarted host or worker has the same tabs; a restarted browser does not.
    const holder = lists.find(({ pages }) => pages.some((page) => page.targetId === tab?.targetId));
    if (tab && holder) {
      tab.link = holder.link;
      return holder.link;
    }
    if (tab) {
      this.selection.tab = undefined;
      if (needsTab && destination(this.start.args) === undefined) {
        throw new PenError(
          'The selected tab is gone.',
          'Its browser was closed or restarted.',
          'Open the page again with pen_navigate, or choose a tab with pen_select_page.',
        );
      }
    }
    return (lists.find(({ pages }) => pages.length > 0) ?? lists[0]).link;
  }

  async #openSelected(first?: Question): Promise<Page> {
    const link = await this.#selectedLink();
    const forUrl = destination(this.start.args);
    const { tab } = this.selection;
    if (tab) {
      try {
        return await this.#open(link, { pick: 'target', targetId: tab.targetId }, first);
      } catch (error) {
        // A tab that is closed or out of reach is reported once, so that the next call can pick another.
        const { pages } = await abortable(link.api.listPages(), this.hooks.controller.signal);
        if (pages.some((page) => page.targetId === tab.targetId)) throw error;
        this.selection.tab = undefined;
        if (forUrl === undefined) throw error;
        this.#notes.push('The selected tab is closed or out of reach, so PEN used another.');
      }
    }
    const page = await this.#open(link, { pick: 'best', forUrl });
    if (forUrl === undefined && page.info.url !== BLANK_PAGE) {
      this.#notes.push(`No tab was selected, so PEN chose ${clip(page.info.url, 120)}.`);
    }
    return page;
  }

  async #open(link: HostLink, choice: PageChoice, first?: Question): Promise<Page> {
    const page = await this.#callIn(link).switchTo(choice, first);
    // A slow call must not undo a selection that the client made meanwhile.
    if (choice.pick !== 'target' || !this.#page) this.selection.tab = { link, targetId: page.info.targetId };
    this.#link = Promise.resolve(link);
    this.#page = Promise.resolve(page);
    if (page.info.showsErrorPage && !leavesPage(this.start))
      this.#notes.push(`${clip(page.info.url, 120)} did not load: the tab shows the browser's error page.`);
    this.#emulation = describeEmulation(page.info.emulation);
    return page;
  }
}
