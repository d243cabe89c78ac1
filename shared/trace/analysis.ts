import type { AnalysisHost } from '../analysis/analysis.ts';

export type TraceAnalysis = Record<never, never>;

export function createTraceAnalysis(_host: AnalysisHost): TraceAnalysis {
  return {};
}
