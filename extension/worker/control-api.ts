import { coalesce } from '../../shared/base/waiting.ts';
import type { Unsubscribe } from '../../shared/protocol/cdp.ts';
import type { ControlApi } from '../../shared/protocol/extension-api.ts';
import type { Client } from './client.ts';
import { tabClosed } from './refusals.ts';
import type { Services } from './services.ts';

/** A burst of calls makes one update. */
const UPDATE_DELAY_MS = 50;

export function createControlApi(services: Services, client: Client): { api: ControlApi; stop: Unsubscribe } {
  const { switches, tabs } = services;
  let watching = false;
  let sent = '';

  const updateSoon = coalesce(UPDATE_DELAY_MS, () => {
    const state = services.controlState();
    const json = JSON.stringify(state);
    if (json !== sent)
      client
        .remote()
        .controlChanged(state)
        .catch(() => {});
    sent = json;
  });
  const stop = services.changed.add(() => {
    if (watching) updateSoon();
  });

  const api: ControlApi = {
    watchControl() {
      watching = true;
      return services.controlState();
    },
    setPaused: (paused) => switches.setPaused(paused),
    allowOrigin: (origin) => switches.allowOrigin(origin),
    revokeOrigin: (origin) => switches.revokeOrigin(origin),
    resumeTab: () => switches.resume(),
    async targetOfTab(tabId) {
      const tab = (await tabs.open()).find((open) => open.tabId === tabId);
      if (!tab) throw tabClosed();
      return tab.targetId;
    },
  };
  return { api, stop };
}
