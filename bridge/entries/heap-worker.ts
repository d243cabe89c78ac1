import { createHeapAnalysis } from '../../shared/heap/analysis.ts';
import { createLeakAnalysis } from '../../shared/leak/analysis.ts';
import { serveInThread } from '../analysis/serve-in-thread.ts';

serveInThread((host) => ({ ...createHeapAnalysis(host), ...createLeakAnalysis(host) }));
