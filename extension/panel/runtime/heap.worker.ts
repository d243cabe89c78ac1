import { serveAnalysis } from '../../../shared/analysis/serve.ts';
import { createHeapAnalysis } from '../../../shared/heap/analysis.ts';
import { Graphs } from '../../../shared/heap/graphs.ts';
import { createLeakAnalysis } from '../../../shared/leak/analysis.ts';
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
