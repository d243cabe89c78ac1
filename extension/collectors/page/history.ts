import type { Protocol } from 'devtools-protocol';
import { messageOf } from '../../../shared/base/pen-error.ts';
import { poll } from '../../../shared/base/waiting.ts';
import type { Tab } from '../../worker/tab.ts';

const MOST_SWAP_MS = 2000;

/**
 * The tab's session history. Chrome refuses to give it for a moment while one document replaces another
 * (`AssureTopLevelActiveFrame` in https://source.chromium.org/chromium/chromium/src/+/main:content/browser/devtools/protocol/page_handler.cc).
 */
export async function historyOf(tab: Tab): Promise<Protocol.Page.GetNavigationHistoryResponse> {
  const ask = (): Promise<Protocol.Page.GetNavigationHistoryResponse> =>
    tab.send('Page.getNavigationHistory');
  const unlessSwapping = (error: unknown): undefined => {
    if (!messageOf(error).includes('Not attached to an active page')) throw error;
  };
  return (await poll(() => ask().catch(unlessSwapping), { timeoutMs: MOST_SWAP_MS, everyMs: 20 })) ?? ask();
}
