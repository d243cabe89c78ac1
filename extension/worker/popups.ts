import browser from 'webextension-polyfill';
import { within } from '../../shared/base/waiting.ts';
import { BLANK_PAGE } from '../../shared/model/access/policy.ts';
import type { AttachedTab } from './attached-tab.ts';
import type { Services } from './services.ts';
import type { Popup, TabSession } from './tab.ts';

/** The page's word that it opens a window and the browser's that a tab has come arrive in either order. */
const CREATED_BEFORE_MS = 500;
const CREATED_WITHIN_MS = 3000;
/** Without a user's gesture the browser mostly blocks it. */
const BLOCKED_AFTER_MS = 1000;

interface Created {
  tabId: number;
  /** Empty if the browser does not say yet. */
  url: string;
  atMs: number;
}

/** Attaches to the tabs that steps open, at once: Chrome lets a dialog be answered only by a debugger that saw it open. */
export function followPopups({ tabs, calls, access }: Services): void {
  const unclaimed = new Set<Created>();
  const waiting = new Set<() => void>();
  browser.tabs.onCreated.addListener(({ id = -1, pendingUrl, url }) => {
    for (const old of unclaimed) if (old.atMs < Date.now() - CREATED_WITHIN_MS) unclaimed.delete(old);
    unclaimed.add({ tabId: id, url: pendingUrl || url || '', atMs: Date.now() });
    for (const look of waiting) look();
  });

  /** `openerTabId` is no help: it names the tab that was in front, and none for a window of its own. */
  const claim = (asked: string, timeoutMs: number): Promise<number | undefined> =>
    new Promise((resolve) => {
      const sinceMs = Date.now() - CREATED_BEFORE_MS;
      const end = (tabId?: number): void => {
        waiting.delete(look);
        resolve(tabId);
      };
      const look = (): void => {
        const found = [...unclaimed].find(
          ({ tabId, url, atMs }) =>
            atMs >= sinceMs && [asked, '', BLANK_PAGE].includes(url) && !tabs.get(tabId),
        );
        if (found && unclaimed.delete(found)) end(found.tabId);
      };
      waiting.add(look);
      setTimeout(end, timeoutMs);
      look();
    });

  const open = async (opener: AttachedTab, url: string, hasGesture: boolean): Popup['opened'] => {
    const tabId = await claim(url, hasGesture ? CREATED_WITHIN_MS : BLOCKED_AFTER_MS);
    if (tabId === undefined) return undefined;
    const unreached = { reach: () => undefined };
    if (!access.allowsUrl(url)) return unreached;
    const tab = await tabs.attachAtOnce(tabId);
    if (!tab) return unreached;
    opener.shareDialogsOf(tab);
    const stop = tabs.detached.add((gone) => {
      if (gone.tab !== tab) return;
      stop();
      if (tab.dialog) tab.emit('Page.javascriptDialogClosed', {});
    });
    if (url === BLANK_PAGE && !access.launched) {
      // A blank window has the origin of the frame that opened it.
      const vouched = tab
        .inPage(() => origin)
        .then((site) => access.allowsUrl(site) && access.vouchFor(tabId));
      await within(
        BLOCKED_AFTER_MS,
        vouched.catch(() => {}),
        () => {},
      );
    }
    // It has no URL while it waits for its first document.
    const isInReach = (): boolean => tabs.get(tabId) === tab && (tab.url === '' || access.allowsTab(tab));
    return { reach: () => (isInReach() ? tab : undefined) };
  };

  tabs.attached.add((tab) => {
    const listen = async (session: TabSession): Promise<void> => {
      session.on('Page.windowOpen', ({ url, userGesture }) => {
        if (!calls.active().some((call) => call.tab === tab && call.steering)) return;
        const asked = url || BLANK_PAGE;
        tab.popupOpened.emit({ url: asked, opened: open(tab, asked, userGesture) });
      });
    };
    void tab.eachSession(listen);
  });
}
