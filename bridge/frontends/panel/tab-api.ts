import type { CDPSession } from 'puppeteer-core';
import { cancelled, PenError } from '../../../shared/base/pen-error.ts';
import { clip } from '../../../shared/base/units.ts';
import { webUrl } from '../../../shared/model/access/policy.ts';
import type { Remote } from '../../../shared/protocol/collectors.ts';
import type { PanelBridgeApi, PanelBridgeClient } from '../../../shared/protocol/panel-bridge.ts';
import { untyped } from '../../browser/deep-link/page-sessions.ts';
import { auditTab } from '../../tools/lighthouse/audit-tab.ts';
import { isProfilerMethod } from './profiler-access.ts';

export interface InspectedTab {
  /** Lasts as long as the bridge, as heap object IDs belong to the session that made them. */
  session: CDPSession;
  openSession(): Promise<CDPSession>;
}

/** All that the panel can ask. No method takes a target, so none can reach another tab. */
export function createTabApi(tab: InspectedTab, panel: () => Remote<PanelBridgeClient>): PanelBridgeApi {
  const session = untyped(tab.session);
  let audit: { controller: AbortController; done: Promise<unknown> } | undefined;

  session.on('*', (method, params) => {
    if (isProfilerMethod(method)) void panel().event(method, params);
  });

  return {
    async send(method, params) {
      if (isProfilerMethod(method)) return session.send(method, params, { timeout: 0 });
      throw new PenError(
        `The bridge does not send ${clip(String(method), 80)} for the panel.`,
        "It passes on only the profilers' commands.",
        'Update the bridge and the extension to the same release.',
      );
    },
    lighthouse(request) {
      const controller = new AbortController();
      const report = auditTab(tab.openSession, request, {
        signal: controller.signal,
        progress: (message) => void panel().progress(message),
        // The site rules bind agents. The user may audit any web page that they inspect.
        checkAccess: async (url) => void webUrl(url),
        restore: true,
      });
      audit = { controller, done: report.catch(() => {}) };
      return report;
    },
    async cancelLighthouse() {
      audit?.controller.abort(cancelled());
      await audit?.done;
    },
  };
}
