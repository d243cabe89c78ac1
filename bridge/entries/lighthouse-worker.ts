import { parentPort, workerData } from 'node:worker_threads';
import { audit } from '../tools/lighthouse/audit.ts';
import type { FromWorker } from '../tools/lighthouse/messages.ts';

if (!parentPort) throw new Error('This file runs only as a worker thread of PEN.');

// Lighthouse does not await every command, and one that fails because a frame has gone must not end the run.
process.on('unhandledRejection', () => {});

parentPort.postMessage({ type: 'done', outcome: await audit(parentPort, workerData) } satisfies FromWorker);
