import { sleep } from '../../../shared/base/waiting.ts';
import { SharedWorkerSession } from '../../worker/shared-worker-session.ts';
import type { Tab } from '../../worker/tab.ts';
import type { Recorder } from '../collector.ts';
import { recordMessagesOf } from '../console/recorder.ts';
import { abandonRequestsOf, recordRequestsOf } from '../network/record-session.ts';
import { NETWORK } from '../network/state.ts';
import { releaseAll, SHARED_WORKERS, type SharedWorkers } from './state.ts';

type Target = chrome.debugger.TargetInfo;

/** The request for a worker's own script has the worker's target ID, where others have `process.number`. */
const TARGET_ID = /^[0-9A-F]{32}$/;
const LOOK_EVERY_MS = 200;

const isShared = ({ type, title }: Target): boolean =>
  type === 'worker' && !title.startsWith('Service Worker');
const originOf = (url: string): string => (URL.canParse(url) ? new URL(url).origin : '');

/** Only the worker's own session hears how its script ended, and only if it was there in time. */
function endScriptRequest(tab: Tab, id: string): void {
  const entry = tab.state.get(NETWORK).log.latestHop(id);
  if (entry?.request.state !== 'pending') return;
  entry.request.state = 'finished';
  entry.request.startsWorker = true;
}

function listen(tab: Tab, workers: SharedWorkers, session: SharedWorkerSession): void {
  const { targetId, url } = session;
  let wasHeldBack = false;
  session.on('Inspector.workerScriptLoaded', () => {
    if (!wasHeldBack) workers.joinedLate.set(targetId, url);
    endScriptRequest(tab, targetId);
  });
  // Chrome holds back a worker that starts again while it has a debugger, so nothing of that run is missed.
  session.on('Inspector.targetReloadedAfterCrash', () => {
    wasHeldBack = true;
    session.send('Runtime.runIfWaitingForDebugger').catch(() => {});
  });
  session.on('Inspector.targetCrashed', () => endScriptRequest(tab, targetId));
  void Promise.allSettled([
    recordRequestsOf(tab, session),
    recordMessagesOf(tab, session),
    session.send('Runtime.enable'),
    session.send('Inspector.enable'),
  ]);
}

async function record(tab: Tab, workers: SharedWorkers, { id, url }: Target): Promise<boolean> {
  const session = await SharedWorkerSession.attach(tab.tabId, id, url);
  if (!session) return false;
  workers.sessions.set(id, session);
  if (workers.isOver) releaseAll(workers);
  else listen(tab, workers, session);
  return true;
}

/** Follows a worker until its script has ended. One that is gone before it starts reports nothing. */
async function followScript(tab: Tab, workers: SharedWorkers, id: string): Promise<void> {
  const { log } = tab.state.get(NETWORK);
  do {
    if (workers.sessions.has(id) || tab.sessions().some(({ targetId }) => targetId === id)) return;
    const target = (await chrome.debugger.getTargets()).find((candidate) => candidate.id === id);
    if (target && isShared(target)) {
      if (await record(tab, workers, target)) return;
      workers.running.set(id, target.url);
      return endScriptRequest(tab, id);
    }
    await sleep(LOOK_EVERY_MS);
    if (!target && !tab.sessions().some(({ targetId }) => targetId === id)) return endScriptRequest(tab, id);
  } while (!workers.isOver && log.latestHop(id)?.request.state === 'pending');
}

/** A page that joins a running worker makes no request, so it is not known whether the page uses it. */
async function listRunning(tab: Tab, workers: SharedWorkers): Promise<void> {
  const targets = await chrome.debugger.getTargets();
  for (const target of targets)
    if (isShared(target) && originOf(target.url) === originOf(tab.url))
      workers.running.set(target.id, target.url);
}

/** Records the requests and the console of the shared workers that the page starts, which no tab owns. */
export const recordSharedWorkers: Recorder = async (tab) => {
  const workers = tab.state.get(SHARED_WORKERS);
  tab.onNewDocument(({ url }) => {
    workers.running.clear();
    workers.joinedLate.clear();
    for (const [id, session] of workers.sessions) {
      if (originOf(session.url) === originOf(url)) continue;
      abandonRequestsOf(tab, session);
      workers.sessions.delete(id);
      void session.detach();
    }
  });
  tab.on('Page.loadEventFired', () => void listRunning(tab, workers));
  await tab.eachSession(async (session) => {
    session.on('Network.requestWillBeSent', ({ requestId, type, redirectResponse }) => {
      if (type === 'Script' && TARGET_ID.test(requestId) && !redirectResponse)
        void followScript(tab, workers, requestId);
    });
  });
  await listRunning(tab, workers);
};
