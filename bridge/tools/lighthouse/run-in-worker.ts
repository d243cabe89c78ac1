import type { CDPSession } from 'puppeteer-core';
import { z } from 'zod';
import { messageOf } from '../../../shared/base/pen-error.ts';
import { abortable, deferred, within } from '../../../shared/base/waiting.ts';
import type { LighthouseRequest } from '../../../shared/protocol/lighthouse.ts';
import { type UntypedSession, untyped } from '../../browser/deep-link/page-sessions.ts';
import { startEntry } from '../../workers/workers.ts';
import type { FromWorker, Outcome, ToWorker, WorkerInput } from './messages.ts';

const TIME_LIMIT_MS = 180_000;

export interface RunHooks {
  signal: AbortSignal;
  checkAccess(url: string): Promise<void>;
  progress(message: string): void;
}

const STAGES: Record<string, string> = {
  'Tracing.start': 'Lighthouse is loading the page',
  'Tracing.end': 'Lighthouse is auditing',
};

/**
 * Lighthouse computes for seconds at a time and cannot be cancelled, so it gets a thread that can be ended.
 * It reaches `root` and the frames and workers under it, and nothing else of the browser.
 */
export async function runInWorker(
  root: CDPSession,
  request: LighthouseRequest,
  hooks: RunHooks,
): Promise<Outcome> {
  const workerData: WorkerInput = { ...request, sessionId: root.id() };
  const worker = startEntry('lighthouse-worker', {
    workerData,
    stdout: true,
    resourceLimits: { maxOldGenerationSizeMb: 4096 },
  });
  // The server's stdout carries MCP.
  worker.stdout.resume();
  const post = (message: ToWorker): void => worker.postMessage(message);

  const sessions = new Map<string, UntypedSession>();
  const relay = (typed: CDPSession): void => {
    const session = untyped(typed);
    const sessionId = session.id();
    sessions.set(sessionId, session);
    session.on('*', (method, params) => {
      if (typeof method === 'string' && method.includes('.'))
        post({ type: 'event', sessionId, method, params });
    });
    session.on('sessionattached', (child) => {
      relay(child);
      post({ type: 'attached', sessionId, childId: child.id() });
    });
  };
  relay(root);

  const command = async (sessionId: string, method: string, params: unknown): Promise<unknown> => {
    if (STAGES[method]) hooks.progress(STAGES[method]);
    // Lighthouse fetches whatever address a script names as its source map.
    if (method === 'Network.loadNetworkResource')
      await hooks.checkAccess(z.object({ url: z.string() }).parse(params).url);
    return sessions.get(sessionId)?.send(method, params, { timeout: 0 });
  };

  const finished = deferred<Outcome>();
  worker.on('error', (error) => finished.resolve({ failure: error.message }));
  worker.on('exit', (code) => finished.resolve({ failure: `Its thread exited with code ${code}.` }));
  worker.on('message', (message: FromWorker) => {
    if (message.type === 'done') return finished.resolve(message.outcome);
    const { id, sessionId, method, params } = message;
    command(sessionId, method, params).then(
      (result) => post({ type: 'answer', id, result }),
      (error) => post({ type: 'answer', id, error: messageOf(error) }),
    );
  });
  try {
    const late = (): Outcome => ({ failure: `It did not finish within ${TIME_LIMIT_MS / 1000} s.` });
    return await within(TIME_LIMIT_MS, abortable(finished.promise, hooks.signal), late);
  } finally {
    await worker.terminate();
  }
}
