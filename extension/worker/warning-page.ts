import browser from 'webextension-polyfill';
import { poll } from '../../shared/base/waiting.ts';
import { BLANK_PAGE } from '../../shared/model/access/policy.ts';
import { LEFT_WARNING } from '../collectors/page/navigate.ts';
import type { AttachedTab } from './attached-tab.ts';
import { WarningPageError } from './refusals.ts';
import type { OpenTab, Tabs } from './tabs.ts';

const LEAVE_TIMEOUT_MS = 5000;

/**
 * No extension can attach to the browser's warning about a certificate or a site, so the protocol cannot lead a tab
 * away from one. For a call that is leaving anyway, the tabs API does. It never passes the warning.
 */
export async function attachToLeave(tabs: Tabs, open: OpenTab): Promise<AttachedTab> {
  const warnedUrl = open.url;
  try {
    return await tabs.attach(open);
  } catch (error) {
    if (!(error instanceof WarningPageError)) throw error;
    await browser.tabs.update(open.tabId, { url: BLANK_PAGE });
    const isBlank = async (): Promise<boolean> => {
      const { url, status } = await browser.tabs.get(open.tabId);
      return url === BLANK_PAGE && status === 'complete';
    };
    if (!(await poll(isBlank, { timeoutMs: LEAVE_TIMEOUT_MS }))) throw error;
    const tab = await tabs.attach({ tabId: open.tabId, targetId: open.targetId, url: BLANK_PAGE });
    tab.state.get(LEFT_WARNING).url = warnedUrl;
    return tab;
  }
}
