import { createTraceAnalysis } from '../../shared/model/trace/analysis.ts';
import { serveInThread } from '../analysis/serve-in-thread.ts';

serveInThread(createTraceAnalysis);
