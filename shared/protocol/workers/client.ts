import type { HeapAnalysis } from '../../analysis/heap/analysis.ts';
import type { LeakAnalysis } from '../../analysis/leak/analysis.ts';
import type { TraceAnalysis } from '../../model/trace/analysis.ts';
import type { Analysis } from './analysis.ts';
import { type AnalysisHooks, type AnalysisWorker, LazyWorker } from './lazy-worker.ts';

export type { AnalysisHooks, AnalysisWorker };

export type Subject = keyof Analysis;

/** Starts a worker that runs `serveAnalysis`. Calls `died` if it fails to load, crashes or exits. */
export type StartWorker = (subject: Subject, died: (why: string) => void) => AnalysisWorker;

export interface AnalysisClient {
  forCall(hooks: AnalysisHooks): Analysis;
  close(): void;
}

export function createAnalysisClient(start: StartWorker): AnalysisClient {
  const heap = new LazyWorker<HeapAnalysis & LeakAnalysis>('heap', (died) => start('heap', died));
  const trace = new LazyWorker<TraceAnalysis>('trace', (died) => start('trace', died));
  return {
    forCall: (hooks) => ({ heap: heap.forCall(hooks), trace: trace.forCall(hooks) }),
    close() {
      heap.close();
      trace.close();
    },
  };
}
