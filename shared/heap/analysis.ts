import type { AnalysisHost } from '../analysis/analysis.ts';
import type { Graphs } from './graphs.ts';
import { type IncomingSnapshots, receiveSnapshots } from './incoming.ts';

export type HeapAnalysis = IncomingSnapshots;

export function createHeapAnalysis(_host: AnalysisHost, graphs: Graphs): HeapAnalysis {
  return receiveSnapshots(graphs);
}
