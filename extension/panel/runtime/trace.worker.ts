import { serveAnalysis } from '../../../shared/analysis/serve.ts';
import { createTraceAnalysis } from '../../../shared/trace/analysis.ts';
import { readBlob } from './read-blob.ts';

// The project is typed with the DOM's library, in which `self` is a window.
declare const self: Worker;

serveAnalysis(self, (capture) => readBlob(capture.source), createTraceAnalysis);
