import { expose } from 'comlink';
import { startAnalysisWorker } from './start-analysis.ts';
import { createToolRunner } from './tool-runner.ts';

expose(createToolRunner(startAnalysisWorker));
