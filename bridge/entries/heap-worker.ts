import { createHeapAnalysis } from '../../shared/heap/analysis.ts';
import { Graphs } from '../../shared/heap/graphs.ts';
import { createLeakAnalysis } from '../../shared/leak/analysis.ts';
import { serveInThread } from '../analysis/serve-in-thread.ts';

serveInThread((host) => {
  const graphs = new Graphs(host);
  return { ...createHeapAnalysis(host, graphs), ...createLeakAnalysis(host, graphs) };
});
