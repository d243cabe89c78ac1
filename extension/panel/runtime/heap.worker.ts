import { createHeapAnalysis } from '../../../shared/analysis/heap/analysis.ts';
import { createLeakAnalysis } from '../../../shared/analysis/leak/analysis.ts';
import { Graphs } from '../../../shared/model/heap/graphs.ts';
import { serveAnalysis } from '../../../shared/protocol/workers/serve.ts';
import { readBlob } from './read-blob.ts';

// The project is typed with the DOM's library, in which `self` is a window.
declare const self: Worker;

serveAnalysis(
  self,
  (capture) => readBlob(capture.source),
  (host) => {
    const graphs = new Graphs(host);
    return { ...createHeapAnalysis(host, graphs), ...createLeakAnalysis(host, graphs) };
  },
);
