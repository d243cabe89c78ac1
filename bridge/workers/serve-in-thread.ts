import { parentPort } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { AnalysisHost } from '../../shared/model/captures/analysis-host.ts';
import { serveAnalysis } from '../../shared/protocol/workers/serve.ts';
import { sendConsoleToStderr } from '../base/log.ts';
import { readCapture } from '../store/read-capture.ts';

export function serveInThread(create: (host: AnalysisHost) => object): void {
  if (!parentPort) throw new Error('This file runs only as a worker thread of PEN.');
  sendConsoleToStderr();
  serveAnalysis(nodeEndpoint(parentPort), readCapture, create);
}
