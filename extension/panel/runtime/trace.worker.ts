import { createTraceAnalysis } from '../../../shared/model/trace/analysis.ts';
import { serveAnalysis } from '../../../shared/protocol/workers/serve.ts';
import { readBlob } from './read-blob.ts';

// The project is typed with the DOM's library, in which `self` is a window.
declare const self: Worker;

serveAnalysis(self, (capture) => readBlob(capture.source), createTraceAnalysis);
