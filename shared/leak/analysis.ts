import type { AnalysisHost } from '../analysis/analysis.ts';
import type { Graphs } from '../heap/graphs.ts';

export type LeakAnalysis = Record<never, never>;

export function createLeakAnalysis(_host: AnalysisHost, _graphs: Graphs): LeakAnalysis {
  return {};
}
