import { createQueryEngine } from '../workers/query/engine.ts';
import { serveInThread } from '../workers/serve-in-thread.ts';

serveInThread(createQueryEngine);
