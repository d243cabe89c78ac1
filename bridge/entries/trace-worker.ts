import { createTraceAnalysis } from '../../shared/model/trace/analysis.ts';
import { serveInThread } from '../workers/serve-in-thread.ts';

serveInThread(createTraceAnalysis);
