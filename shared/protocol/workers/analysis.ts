import type { HeapAnalysis } from '../../analysis/heap/analysis.ts';
import type { LeakAnalysis } from '../../analysis/leak/analysis.ts';
import type { TraceAnalysis } from '../../model/trace/analysis.ts';
import type { Remote } from '../collectors.ts';

/** Heavy work, each subject in a worker of its own that starts on first use. Arguments and results are cloned. */
export interface Analysis {
  heap: Remote<HeapAnalysis & LeakAnalysis>;
  trace: Remote<TraceAnalysis>;
}
