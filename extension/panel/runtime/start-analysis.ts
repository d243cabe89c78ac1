import type { StartWorker } from '../../../shared/protocol/workers/client.ts';

export const startAnalysisWorker: StartWorker = (subject, died) => {
  // The bundler finds a worker only where its URL is spelled out.
  const worker =
    subject === 'heap'
      ? new Worker(new URL('./heap.worker.ts', import.meta.url), { type: 'module' })
      : new Worker(new URL('./trace.worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', (event) => died(event.message || 'Its script did not load.'));
  return { endpoint: worker, terminate: () => worker.terminate() };
};
