import { serveInThread } from '../analysis/serve-in-thread.ts';
import { createQueryEngine } from '../query/engine.ts';

serveInThread(createQueryEngine);
