import type { AnalysisHost } from '../analysis/analysis.ts';

export type HeapAnalysis = Record<never, never>;

export function createHeapAnalysis(_host: AnalysisHost): HeapAnalysis {
  return {};
}
