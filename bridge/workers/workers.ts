import { totalmem } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker, type WorkerOptions } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { AnalysisWorker, StartWorker } from '../../shared/protocol/workers/client.ts';
import { errorCode } from '../base/disk.ts';

/** Starts one of bridge/entries. The build puts every entry and chunk in one folder. */
export function startEntry(name: string, options: WorkerOptions): Worker {
  // A worker cannot take every flag of its parent, such as a test runner's.
  return new Worker(join(dirname(fileURLToPath(import.meta.url)), `${name}.js`), {
    execArgv: [],
    ...options,
  });
}

export function startThread(entry: string, heapMb: number, died: (why: string) => void): AnalysisWorker {
  const worker = startEntry(entry, {
    resourceLimits: { maxOldGenerationSizeMb: heapMb, maxYoungGenerationSizeMb: 96, stackSizeMb: 16 },
  });
  worker.on('error', (error) =>
    died(
      errorCode(error) === 'ERR_WORKER_OUT_OF_MEMORY'
        ? `It ran out of memory (${heapMb} MiB).`
        : error.message,
    ),
  );
  worker.on('exit', (code) => died(`Its worker exited with code ${code}.`));
  return {
    endpoint: nodeEndpoint(worker),
    terminate: () => void worker.terminate(),
    setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
  };
}

export const startAnalysisWorker: StartWorker = (subject, died) =>
  startThread(`${subject}-worker`, Math.max(2048, Math.floor((totalmem() * 0.75) / 2 ** 20)), died);
