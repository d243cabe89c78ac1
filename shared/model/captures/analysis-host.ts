import type { ReadCapture } from './capture.ts';

/** What a worker thread or a web worker gives the analysis that it runs. */
export interface AnalysisHost {
  read: ReadCapture;
  /** Reaches the caller's progress. */
  progress(message: string, fraction?: number): void;
}
