import { notAllowed } from '../../shared/model/access/policy.ts';
import type { AttachedTab } from './attached-tab.ts';
import type { Call } from './call.ts';
import { agentsPaused, barDismissed, tabCrashed, tabOutOfReach } from './refusals.ts';
import type { Services } from './services.ts';

/** Stops running calls when their tab goes away or out of reach, or when the user says so. */
export function enforce({ tabs, calls, access, switches }: Services): void {
  const agentOn = (tab: AttachedTab) => (call: Call) => call.tab === tab && call.client.isAgent;

  const checkReach = (tab: AttachedTab): void => {
    if (access.allowsTab(tab)) return;
    calls.stop(agentOn(tab), tabOutOfReach());
    const userIsLooking = [...calls.clients].some(
      (client) => !client.isAgent && client.currentTab === tab.tabId,
    );
    if (!userIsLooking) tabs.detach(tab, tabOutOfReach());
  };

  tabs.detached.add(({ tab, reason }) => calls.stop((call) => call.tab === tab, reason));

  tabs.attached.add((tab) => {
    tab.onNewDocument(() => checkReach(tab));
    tab.on('Inspector.targetCrashed', () => {
      // Chrome repeats the event on attaching to a crashed tab, which is how a reload reaches it.
      if (tab.isReady) calls.stop((call) => call.tab === tab && !(tab.ending && call.steering), tabCrashed());
    });
    // A redirect or a link is stopped before it commits where there is time, which keeps the tab usable.
    tab.on('Network.requestWillBeSent', ({ type, frameId, request }) => {
      if (type !== 'Document' || frameId !== tab.mainFrameId || access.allowsUrl(request.url)) return;
      if (!calls.active().some((call) => agentOn(tab)(call) && call.steering)) return;
      tab.send('Page.stopLoading').catch(() => {});
      calls.stop(agentOn(tab), notAllowed(request.url));
    });
  });

  switches.changed.add(() => {
    if (switches.paused)
      calls.stop((call) => call.client.isAgent, switches.settings.paused ? agentsPaused() : barDismissed());
    for (const tab of tabs.all()) checkReach(tab);
  });
}
