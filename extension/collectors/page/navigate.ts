import { PenError } from '../../../shared/base/pen-error.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import { clip } from '../../../shared/base/units.ts';
import { sleep, within } from '../../../shared/base/waiting.ts';
import { BLANK_PAGE, webUrl } from '../../../shared/model/access/policy.ts';
import { loadFailed } from '../../../shared/model/page/load-failure.ts';
import type { NavigateRequest, Navigation } from '../../../shared/model/page/readings.ts';
import type { Dialog } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { historyOf } from './history.ts';
import { endIfHung } from './hung-page.ts';
import { LoadWatcher } from './load-watcher.ts';
import { keepRendering } from './rendering.ts';

export const LOAD_TIMEOUT_MS = 30_000;

/** The address whose warning page the tab showed, until PEN emptied the tab in order to attach. */
export const LEFT_WARNING: Slot<{ url?: string }> = { create: () => ({}) };

export const describeDialog = ({ type, message, isInPopup }: Dialog): string =>
  `${type}${message ? ` ${JSON.stringify(clip(message, 120))}` : ''}${isInPopup ? ' in the new tab' : ''}`;

/** Checks the request, and gives the command that starts it. */
async function prepare(
  scope: CallScope,
  { action, url = '', ignoreCache }: NavigateRequest,
): Promise<() => Promise<unknown>> {
  const { tab } = scope;
  const left = tab.state.get(LEFT_WARNING);
  const warnedUrl = left.url;
  left.url = undefined;
  if (action === 'reload' && warnedUrl) return prepare(scope, { action: 'goto', url: warnedUrl });
  if (action === 'reload') return () => tab.send('Page.reload', { ignoreCache });
  if (action === 'goto') {
    const target = url === BLANK_PAGE ? url : webUrl(url);
    scope.checkAccess(target);
    return () => tab.send('Page.navigate', { url: target });
  }
  const { currentIndex, entries } = await historyOf(tab);
  const stepsBack = warnedUrl && entries[currentIndex - 1]?.url === warnedUrl ? 2 : 1;
  const entry = entries[currentIndex + (action === 'back' ? -stepsBack : 1)];
  if (!entry)
    throw new PenError(
      `Cannot go ${action}.`,
      "The tab's history ends here.",
      'Use action "goto" with a url.',
    );
  scope.checkAccess(entry.url);
  return () => tab.send('Page.navigateToHistoryEntry', { entryId: entry.id });
}

function readTiming(): Pick<Navigation, 'title' | 'ttfbMs' | 'domContentLoadedMs' | 'loadMs'> {
  const [entry] = performance.getEntriesByType('navigation');
  const timing = entry instanceof PerformanceNavigationTiming ? entry : undefined;
  return {
    title: document.title,
    // After 103 Early Hints, `responseStart` is the hints' time.
    ttfbMs:
      (timing && Number(Reflect.get(timing, 'finalResponseHeadersStart'))) ||
      timing?.responseStart ||
      undefined,
    domContentLoadedMs: timing?.domContentLoadedEventEnd || undefined,
    loadMs: timing?.loadEventEnd || undefined,
  };
}

export async function navigate(scope: CallScope, request: NavigateRequest): Promise<Navigation> {
  const { tab } = scope;
  const start = await prepare(scope, request);
  const dialogs: string[] = [];
  // The caller asked to leave, so "Leave site?" is accepted. Any other dialog would hold up the load.
  const answer = (dialog: Dialog): void => {
    const accept = dialog.type === 'beforeunload';
    dialogs.push(`${describeDialog(dialog)}: ${accept ? 'accepted' : 'dismissed'}`);
    tab.answerDialog({ accept }).catch(() => {});
  };
  const stopAnswering = tab.on('Page.javascriptDialogOpening', answer);
  let watcher: LoadWatcher | undefined;
  try {
    if (tab.dialog) answer(tab.dialog);
    // The end of a navigation that this one replaces would pass for its own.
    if (tab.navigating) await tab.send('Page.stopLoading').catch(() => {});
    const endedHungPage = await endIfHung(scope);
    await keepRendering(tab);
    scope.signal.throwIfAborted();
    watcher = new LoadWatcher(scope);
    const startedAt = performance.now();
    // The command is answered only once the server has, so it must not outlast the caller's wait.
    const finished = watcher.finished(request.timeoutMs ?? LOAD_TIMEOUT_MS);
    const loaded = await Promise.race([finished, start().then(() => finished)]);
    const elapsedMs = performance.now() - startedAt;
    const { failure, status, redirects, committed, instant } = watcher;
    // An error status with an empty body makes Chrome show its own page, but the server did answer.
    if (failure && !failure.includes('HTTP_RESPONSE_CODE')) throw loadFailed(watcher.url ?? tab.url, failure);
    if (loaded && !committed && !instant) {
      // Stopped by the access policy, whose error says more.
      await sleep(20, scope.signal);
      throw loadFailed(
        request.url ?? tab.url,
        `no page to show (${status ? `status ${status}: ` : ''}a download, an empty answer, an interrupted load or a refused certificate)`,
      );
    }
    const untitled = (): { title: string } => ({ title: '' });
    const timing =
      committed || instant
        ? await within(2000, tab.inPage(readTiming).catch(untitled), untitled)
        : untitled();
    return {
      url: tab.url,
      loaded,
      elapsedMs,
      status,
      redirects,
      dialogs,
      endedHungPage,
      ...(instant ? { title: timing.title } : timing),
    };
  } finally {
    watcher?.stop();
    stopAnswering();
  }
}
