import type { AnalysisHost } from '../../model/captures/analysis-host.ts';
import type { Capture } from '../../model/captures/capture.ts';
import { type ClassTotal, totalByClass } from '../../model/heap/graph/class-totals.ts';
import type { Graphs } from '../../model/heap/graphs.ts';
import { type IncomingSnapshots, receiveSnapshots } from '../../model/heap/incoming.ts';
import { type HeapProfile, totalByFunction } from '../../model/heap/profile/by-function.ts';
import { readProfile } from '../../model/heap/profile/read-profile.ts';
import { findSurvivors, type Survivors } from './views/allocations.ts';
import { diffGraphs, type HeapDiff } from './views/diff.ts';
import { type Inspection, type InspectRequest, inspect } from './views/inspect.ts';
import { type HeapSummary, type SummaryRequest, summarize } from './views/summary.ts';

/** Runs in the heap worker. Graphs stay there; what comes back is small plain data. */
export interface HeapAnalysis extends IncomingSnapshots {
  summarizeSnapshot(capture: Capture, request: SummaryRequest): Promise<HeapSummary>;
  listClasses(capture: Capture): Promise<ClassTotal[]>;
  inspectSnapshot(capture: Capture, request: InspectRequest): Promise<Inspection>;
  diffSnapshots(before: Capture, after: Capture, differentLoads: boolean): Promise<HeapDiff>;
  findSurvivors(capture: Capture, sinceId: number): Promise<Survivors>;
  summarizeHeapProfile(capture: Capture): Promise<HeapProfile>;
}

export function createHeapAnalysis(host: AnalysisHost, graphs: Graphs): HeapAnalysis {
  return {
    ...receiveSnapshots(graphs),
    async summarizeSnapshot(capture, request) {
      const graph = await graphs.get(capture);
      host.progress('Finding retained sizes');
      return summarize(graph, request);
    },
    listClasses: async (capture) => totalByClass(await graphs.get(capture)),
    inspectSnapshot: async (capture, request) => inspect(await graphs.get(capture), request),
    async diffSnapshots(before, after, differentLoads) {
      const [was, now] = [await graphs.get(before), await graphs.get(after)];
      host.progress('Comparing the snapshots');
      return diffGraphs(was, now, differentLoads);
    },
    findSurvivors: async (capture, sinceId) => findSurvivors(await graphs.get(capture), sinceId),
    async summarizeHeapProfile(capture) {
      const { head, sampleCount } = await readProfile(host.read(capture));
      return { ...totalByFunction(head), sampleCount };
    },
  };
}
