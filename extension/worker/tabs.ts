import browser from 'webextension-polyfill';
import type { PenError } from '../../shared/base/pen-error.ts';
import { loadFailed } from '../../shared/model/page/load-failure.ts';
import { Listeners } from '../../shared/protocol/listeners.ts';
import type { Recorder } from '../collectors/collector.ts';
import { AttachedTab } from './attached-tab.ts';
import { barDismissed, cannotAttach, forcedOff, tabClosed, WarningPageError } from './refusals.ts';
import type { Switches } from './switches.ts';

export interface OpenTab {
  tabId: number;
  targetId: string;
  url: string;
}

/** Attaches to tabs as they are used, and lets go of them when they are not. */
export class Tabs {
  readonly attached = new Listeners<AttachedTab>();
  readonly detached = new Listeners<{ tab: AttachedTab; reason: PenError }>();
  readonly #tabs = new Map<number, AttachedTab>();
  /** An attach or detach under way; the next one on that tab waits for it. */
  readonly #changes = new Map<number, Promise<unknown>>();
  readonly #leftoversGone = detachLeftovers();

  constructor(
    private readonly switches: Switches,
    private readonly recorders: Recorder[],
  ) {
    chrome.debugger.onEvent.addListener(({ tabId = -1, sessionId }, event, params) => {
      this.#tabs.get(tabId)?.dispatch(sessionId, event, params ?? {});
    });
    chrome.debugger.onDetach.addListener(({ tabId = -1 }, reason) => void this.#onDetach(tabId, reason));
  }

  get(tabId: number): AttachedTab | undefined {
    return this.#tabs.get(tabId);
  }

  all(): AttachedTab[] {
    return [...this.#tabs.values()];
  }

  /** Every tab of the browser. Asking attaches to none. */
  async open(): Promise<OpenTab[]> {
    const targets = await chrome.debugger.getTargets();
    return targets.flatMap(({ tabId, id, url, type }) =>
      tabId === undefined || type !== 'page' ? [] : [{ tabId, targetId: id, url }],
    );
  }

  async find(targetId: string): Promise<OpenTab | undefined> {
    const has = (tab: OpenTab): boolean => tab.targetId === targetId;
    return this.all().find(has) ?? (await this.open()).find(has);
  }

  attach({ tabId, targetId, url }: OpenTab): Promise<AttachedTab> {
    return this.#inTurn(tabId, async () => {
      const known = this.#tabs.get(tabId);
      // On its warning page Chrome keeps the session, but refuses every command.
      if (known?.showsErrorPage)
        await known.send('Page.getNavigationHistory').catch((error) => {
          const refusal = cannotAttach(error, known.url);
          if (refusal instanceof WarningPageError) throw refusal;
        });
      if (known) return known;
      if (this.switches.dismissedTabs.length > 0) throw barDismissed();
      await this.#leftoversGone;
      await chrome.debugger
        .attach({ tabId }, '1.3')
        .catch((error) => Promise.reject(cannotAttach(error, url)));
      return this.#adopt({ tabId, targetId, url });
    });
  }

  /** For a tab that is only just opening: nothing is awaited before the command that makes Chrome report its dialogs. */
  attachAtOnce(tabId: number): Promise<AttachedTab | undefined> {
    return this.#inTurn(tabId, async () => {
      const begun = Promise.all([this.open(), chrome.debugger.attach({ tabId }, '1.3')]);
      chrome.debugger.sendCommand({ tabId }, 'Page.enable').catch(() => {});
      const [open] = await begun.catch(() => []);
      const target = open?.find((tab) => tab.tabId === tabId);
      if (open && !target) await chrome.debugger.detach({ tabId }).catch(() => {});
      return target && this.#adopt(target);
    });
  }

  /** Chrome undoes all that the session had in force: emulation, interception, tracing. */
  detach(tab: AttachedTab, reason: PenError): void {
    if (this.#tabs.get(tab.tabId) !== tab) return;
    this.#forget(tab, reason);
    void this.#inTurn(tab.tabId, () => chrome.debugger.detach({ tabId: tab.tabId }).catch(() => {}));
  }

  #adopt({ tabId, targetId, url }: OpenTab): AttachedTab {
    const tab = new AttachedTab(tabId, targetId, url);
    this.#tabs.set(tabId, tab);
    tab.start(this.recorders);
    this.attached.emit(tab);
    return tab;
  }

  #inTurn<T>(tabId: number, change: () => Promise<T>): Promise<T> {
    const done = (this.#changes.get(tabId) ?? Promise.resolve()).then(change);
    const settled = Promise.allSettled([done]).then(() => {
      if (this.#changes.get(tabId) === settled) this.#changes.delete(tabId);
    });
    this.#changes.set(tabId, settled);
    return done;
  }

  async #onDetach(tabId: number, reason: string): Promise<void> {
    const tab = this.#tabs.get(tabId);
    if (!tab) return;
    if (reason === 'canceled_by_user') {
      void this.switches.dismiss(tabId);
      return this.#forget(tab, barDismissed());
    }
    this.#tabs.delete(tabId);
    // Chrome gives the same reason for a closed tab and for one that extensions may no longer debug.
    const stillOpen = await browser.tabs.get(tabId).catch(() => undefined);
    const failure = tab.loadFailure && loadFailed(tab.loadFailure.url, tab.loadFailure.reason);
    this.#forget(tab, stillOpen ? (failure ?? forcedOff()) : tabClosed());
  }

  #forget(tab: AttachedTab, reason: PenError): void {
    if (this.#tabs.get(tab.tabId) === tab) this.#tabs.delete(tab.tabId);
    this.detached.emit({ tab, reason });
    void tab.state.dispose();
  }
}

/** Sessions outlive a stopped service worker, along with whatever they had in force. */
async function detachLeftovers(): Promise<void> {
  const targets = await chrome.debugger.getTargets();
  const attached = targets.filter((target) => target.attached);
  await Promise.allSettled(
    attached.map(({ tabId, id }) =>
      chrome.debugger.detach(tabId === undefined ? { targetId: id } : { tabId }),
    ),
  );
}
