import type { AttachedTab } from './attached-tab.ts';
import { tabClosed } from './refusals.ts';
import type { Services } from './services.ts';

/** Detaches from tabs that nobody is using, so that Chrome's debugging bar goes away. */
export function detachWhenIdle({ tabs, calls, access, switches }: Services): void {
  const timers = new Map<AttachedTab, ReturnType<typeof setTimeout>>();
  const stopTimer = (tab: AttachedTab): void => {
    clearTimeout(timers.get(tab));
    timers.delete(tab);
  };

  const review = (): void => {
    const inCall = new Set(calls.active().map((call) => call.tab));
    for (const tab of tabs.all()) {
      const users = [...calls.clients].filter((client) => client.usedTabs.has(tab.tabId));
      // A launched browser shows no bar, so a selected tab goes on recording there.
      const selected = access.launched && users.some((client) => client.currentTab === tab.tabId);
      if (inCall.has(tab) || selected || (tab.holds > 0 && users.length > 0)) stopTimer(tab);
      // What is in force for a client that has left must not outlast it.
      else if (tab.holds > 0) tabs.detach(tab, tabClosed());
      else if (!timers.has(tab)) {
        timers.set(
          tab,
          setTimeout(() => tabs.detach(tab, tabClosed()), switches.settings.idleDetachSeconds * 1000),
        );
      }
    }
  };

  calls.changed.add(review);
  tabs.attached.add((tab) => tab.released.add(review));
  tabs.detached.add(({ tab }) => stopTimer(tab));
}
