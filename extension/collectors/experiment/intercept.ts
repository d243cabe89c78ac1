import type { Protocol } from 'devtools-protocol';
import { sleep, within } from '../../../shared/base/waiting.ts';
import { type Changes, HOLD_BACK_MS } from '../../../shared/model/experiment/changes.ts';
import { toFetchPattern } from '../../../shared/model/experiment/url-pattern.ts';
import type { Tab, TabSession } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { onResponse, type Paused } from './responses.ts';
import type { Trial } from './trial.ts';

function fetchPatterns({ block, defer, override, hold }: Changes): Protocol.Fetch.RequestPattern[] {
  const patterns: Protocol.Fetch.RequestPattern[] = [];
  for (const pattern of [...block, ...defer, ...(hold ? [hold] : [])])
    patterns.push({ urlPattern: toFetchPattern(pattern) });
  for (const { url } of override)
    patterns.push({ urlPattern: toFetchPattern(url), requestStage: 'Response' });
  return patterns;
}

/** A worker has no Fetch domain; its requests are paused in the session of its frame. */
const framesOnly = (work: (session: TabSession) => Promise<void>) => async (session: TabSession) => {
  if (session.kind !== 'worker') await work(session);
};

async function pauseRequests(session: TabSession, { arm, changes }: Trial): Promise<void> {
  const patterns = arm === 'plain' ? [] : fetchPatterns(changes);
  await (patterns.length > 0 ? session.send('Fetch.enable', { patterns }) : session.send('Fetch.disable'));
}

/** Off for a plain load, and on again after it. An emptied tab has no frames but its own. */
export async function switchInterception(tab: Tab, trial: Trial): Promise<void> {
  if (fetchPatterns(trial.changes).length > 0) await pauseRequests(tab, trial);
}

/** Pauses the same requests in both arms, so that the cost of pausing them cancels out. */
export async function intercept(scope: CallScope, trial: Trial): Promise<void> {
  const { tab } = scope;
  if (fetchPatterns(trial.changes).length === 0) return;
  scope.onCallEnd(() =>
    Promise.allSettled(tab.sessions().map(framesOnly((session) => session.send('Fetch.disable')))),
  );
  const listen = (session: TabSession) =>
    session.on('Fetch.requestPaused', (event) => {
      const isPage = event.resourceType === 'Document' && event.frameId === tab.mainFrameId;
      const paused = { session, event, isPage };
      const answered = event.responseStatusCode ?? event.responseErrorReason;
      (answered === undefined ? onRequest(paused, trial) : onResponse(paused, trial))
        // Most often the request has gone with its document, and this fails as well.
        .catch(() => session.send('Fetch.continueRequest', { requestId: event.requestId }))
        .catch(() => {});
    });
  const stop = await tab.eachSession(
    framesOnly(async (session) => {
      scope.onCallEnd(listen(session));
      await pauseRequests(session, trial);
    }),
  );
  scope.onCallEnd(stop);
}

async function onRequest({ session, event, isPage }: Paused, trial: Trial): Promise<void> {
  const { requestId, request } = event;
  // A pattern such as a host name also matches the page itself, which has to load.
  const blocked = !isPage && trial.catches('block', request.url);
  const deferred = !isPage && trial.catches('defer', request.url);
  if (trial.arm === 'variant' && blocked) {
    return session.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' });
  }
  if (trial.arm === 'variant' && deferred) await holdUntilPaint(request.url, trial);
  const isSuspect = !isPage && request.method !== 'OPTIONS' && trial.catches('hold', request.url);
  if (trial.arm === 'held' && isSuspect) await sleep(HOLD_BACK_MS);
  await session.send('Fetch.continueRequest', { requestId });
}

async function holdUntilPaint(url: string, trial: Trial): Promise<void> {
  // A query string may change with every load.
  const [resource] = url.split('?');
  if (trial.deferredByTag.has(resource) || trial.neededForPaint.has(resource)) return;
  await within(trial.holdMs, trial.painted.promise, () => {
    trial.neededForPaint.add(resource);
    trial.leaveUntouched('defer', url, 'the page does not paint while it is held back');
  });
}
