import type { AnalysisHost } from '../analysis/analysis.ts';

export type LeakAnalysis = Record<never, never>;

export function createLeakAnalysis(_host: AnalysisHost): LeakAnalysis {
  return {};
}
