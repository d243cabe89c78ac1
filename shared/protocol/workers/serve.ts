import { type Endpoint, expose } from 'comlink';
import type { AnalysisHost } from '../../model/captures/analysis-host.ts';
import type { ReadCapture } from '../../model/captures/capture.ts';

/** Shares the worker's channel with comlink, which ignores messages that have no ID. */
export interface ProgressMessage {
  progress: { message: string; fraction?: number };
}

const PROGRESS_EVERY_MS = 100;

/** The worker's side: offers what `create` makes to the client in client.ts. */
export function serveAnalysis(
  endpoint: Endpoint,
  read: ReadCapture,
  create: (host: AnalysisHost) => object,
): void {
  let last = { message: '', atMs: 0 };
  const progress = (message: string, fraction?: number): void => {
    if (message === last.message && Date.now() - last.atMs < PROGRESS_EVERY_MS) return;
    last = { message, atMs: Date.now() };
    endpoint.postMessage({ progress: { message, fraction } } satisfies ProgressMessage);
  };
  expose(create({ read, progress }), endpoint);
}
