import type { ReadCapture } from '../captures/capture.ts';
import type { HeapAnalysis } from '../heap/analysis.ts';
import type { LeakAnalysis } from '../leak/analysis.ts';
import type { Remote } from '../protocol/collectors.ts';
import type { TraceAnalysis } from '../trace/analysis.ts';

/** What a worker thread or a web worker gives the analysis that it runs. */
export interface AnalysisHost {
  read: ReadCapture;
  /** Reaches the caller's progress. */
  progress(message: string, fraction?: number): void;
}

/** Heavy work, each subject in a worker of its own that starts on first use. Arguments and results are cloned. */
export interface Analysis {
  heap: Remote<HeapAnalysis & LeakAnalysis>;
  trace: Remote<TraceAnalysis>;
}
