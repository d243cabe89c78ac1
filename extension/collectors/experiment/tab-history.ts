import { BLANK_PAGE } from '../../../shared/model/access/policy.ts';
import type { CallScope } from '../collector.ts';
import { historyOf } from '../page/history.ts';
import { LoadWatcher } from '../page/load-watcher.ts';
import { navigate } from '../page/navigate.ts';

/** Undoing a call may take four seconds in all. A slower page finishes loading by itself. */
const RESTORE_MS = 3000;

/**
 * Each load starts from an empty page, so that the last one's timers and unload handlers are not measured.
 * Going back to it keeps the loads from filling the tab's history, which holds only 50 entries.
 */
export async function emptyTab(scope: CallScope): Promise<void> {
  const { currentIndex, entries } = await historyOf(scope.tab);
  if (entries[currentIndex].url === BLANK_PAGE) return;
  const isBehind = entries[currentIndex - 1]?.url === BLANK_PAGE;
  await navigate(scope, isBehind ? { action: 'back' } : { action: 'goto', url: BLANK_PAGE });
}

/** Register it first, so that it runs when all else is undone and the page loads as it really is. */
export async function returnOnCallEnd(scope: CallScope, urlIfBlank: string): Promise<void> {
  const { tab } = scope;
  const before = await historyOf(tab);
  const origin = before.entries[before.currentIndex];
  scope.onCallEnd(async () => {
    const afterCall = { ...scope, signal: AbortSignal.timeout(RESTORE_MS) };
    // A cancelled load that has not committed yet would replace the restored page.
    await tab.send('Page.stopLoading');
    if (origin.url === BLANK_PAGE) {
      await emptyTab(afterCall);
      return navigate(afterCall, { action: 'goto', url: urlIfBlank });
    }
    const { currentIndex, entries } = await historyOf(tab);
    if (entries[currentIndex].id === origin.id) return;
    if (!entries.some(({ id }) => id === origin.id))
      return navigate(afterCall, { action: 'goto', url: origin.url });
    const watcher = new LoadWatcher(afterCall);
    try {
      await Promise.all([
        watcher.finished(RESTORE_MS),
        tab.send('Page.navigateToHistoryEntry', { entryId: origin.id }),
      ]);
    } finally {
      watcher.stop();
    }
  });
}
