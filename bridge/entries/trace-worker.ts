import { createTraceAnalysis } from '../../shared/trace/analysis.ts';
import { serveInThread } from '../analysis/serve-in-thread.ts';

serveInThread(createTraceAnalysis);
