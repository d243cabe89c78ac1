import { createHeapAnalysis } from '../../shared/analysis/heap/analysis.ts';
import { createLeakAnalysis } from '../../shared/analysis/leak/analysis.ts';
import { Graphs } from '../../shared/model/heap/graphs.ts';
import { serveInThread } from '../workers/serve-in-thread.ts';

serveInThread((host) => {
  const graphs = new Graphs(host);
  return { ...createHeapAnalysis(host, graphs), ...createLeakAnalysis(host, graphs) };
});
