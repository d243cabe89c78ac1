import type { CDPSession } from 'puppeteer-core';
import { PenError } from '../../../shared/base/pen-error.ts';
import { abortable, deferred, within } from '../../../shared/base/waiting.ts';
import { BLANK_PAGE } from '../../../shared/model/access/policy.ts';
import { FORBIDS_SCRIPTS, scriptsForbidden } from '../../../shared/model/page/no-scripts.ts';
import type { LighthouseRequest } from '../../../shared/protocol/lighthouse.ts';
import type { Report } from '../../../shared/report/report.ts';
import type { Outcome } from './messages.ts';
import { type RunHooks, runInWorker } from './run-in-worker.ts';

const RESTORE_TIMEOUT_MS = 10_000;
const DETACH_TIMEOUT_MS = 3000;

/** Stops the run before the tab requests a document that the access policy refuses, by redirect or by script. */
async function guardNavigation(
  guard: CDPSession,
  hooks: RunHooks,
  refuse: (error: unknown) => void,
): Promise<void> {
  const { frameTree } = await guard.send('Page.getFrameTree');
  guard.on('Fetch.requestPaused', async ({ requestId, frameId, request }) => {
    try {
      if (frameId === frameTree.frame.id) await hooks.checkAccess(request.url);
    } catch (error) {
      guard.send('Fetch.failRequest', { requestId, errorReason: 'Aborted' }).catch(() => {});
      return refuse(error);
    }
    guard.send('Fetch.continueRequest', { requestId }).catch(() => {});
  });
  // A service worker can answer a navigation without any request being paused.
  guard.on('Page.frameNavigated', ({ frame }) => {
    if (!frame.parentId && frame.url.startsWith('http')) hooks.checkAccess(frame.url).catch(refuse);
  });
  await guard.send('Fetch.enable', { patterns: [{ resourceType: 'Document' }] });
}

/** Lighthouse waits on timers in the page, and would wait until its time is up. */
function guardScripts(guard: CDPSession, refuse: (error: unknown) => void): void {
  guard.on('Page.domContentEventFired', async () => {
    const expression = `location.protocol.startsWith('http') && ${FORBIDS_SCRIPTS}`;
    const answer = await guard.send('Runtime.evaluate', { expression }).catch(() => undefined);
    if (answer?.result.value === true)
      refuse(
        scriptsForbidden(
          'Lighthouse cannot audit this page.',
          'Use pen_workflow or pen_accessibility_check.',
        ),
      );
  });
}

/** Goes back to the history entry, which a plain navigation would not: it holds the scroll position and the app's state. */
async function returnTo(guard: CDPSession, entry: { id: number; url: string }): Promise<void> {
  const loaded = deferred();
  guard.on('Page.javascriptDialogOpening', ({ type }) => {
    guard.send('Page.handleJavaScriptDialog', { accept: type === 'beforeunload' }).catch(() => {});
  });
  await guard.send('Fetch.disable');
  await guard.send('Page.stopLoading').catch(() => {});
  const { currentIndex, entries } = await guard.send('Page.getNavigationHistory');
  if (entries[currentIndex]?.id === entry.id) return;
  guard.on('Page.loadEventFired', () => loaded.resolve());
  guard.on('Page.frameNavigated', ({ type }) => type === 'BackForwardCacheRestore' && loaded.resolve());
  if (entries.some(({ id }) => id === entry.id))
    await guard.send('Page.navigateToHistoryEntry', { entryId: entry.id });
  else await guard.send('Page.navigate', { url: entry.url });
  await loaded.promise;
}

const detach = (session: CDPSession): Promise<void> =>
  within(
    DETACH_TIMEOUT_MS,
    session.detach().catch(() => {}),
    () => {},
  );

function reportOf(outcome: Outcome, { url }: LighthouseRequest): Report {
  if ('report' in outcome) return outcome.report;
  const next =
    outcome.code === 'NO_FCP'
      ? 'The page painted nothing: look at pen_console_messages after pen_navigate.'
      : 'Check that the page loads, with pen_navigate.';
  throw new PenError(`Lighthouse could not audit ${url}.`, outcome.failure, next);
}

/**
 * Runs Lighthouse on one tab. Its emulation, tracing and scripts belong to a session that is detached afterwards,
 * which undoes them however the run ended. With `restore`, the tab then goes back to where it was.
 */
export async function auditTab(
  openSession: () => Promise<CDPSession>,
  request: LighthouseRequest,
  hooks: RunHooks & { restore: boolean },
): Promise<Report> {
  const refusal = new AbortController();
  const signal = AbortSignal.any([hooks.signal, refusal.signal]);
  const guard = await openSession();
  let session: CDPSession | undefined;
  let before: { id: number; url: string } | undefined;
  try {
    const { currentIndex, entries } = await guard.send('Page.getNavigationHistory');
    before = entries[currentIndex];
    guardScripts(guard, (error) => refusal.abort(error));
    const prepared = Promise.all([
      guard.send('Page.enable'),
      guard.send('Network.enable', { maxTotalBufferSize: 0, maxResourceBufferSize: 0 }),
      guard.send('Network.setCacheDisabled', { cacheDisabled: true }),
      // A tab in the background would never paint.
      guard.send('Emulation.setFocusEmulationEnabled', { enabled: true }),
      guardNavigation(guard, hooks, (error) => refusal.abort(error)),
    ]);
    await abortable(prepared, signal);
    session = await openSession();
    return reportOf(await runInWorker(session, request, { ...hooks, signal }), request);
  } finally {
    if (session) await detach(session);
    // A tab that was blank is of more use on the audited page.
    if (hooks.restore && before && before.url !== BLANK_PAGE)
      await within(
        RESTORE_TIMEOUT_MS,
        returnTo(guard, before).catch(() => {}),
        () => {},
      );
    await detach(guard);
  }
}
