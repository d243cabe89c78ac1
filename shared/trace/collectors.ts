/** The `console.timeStamp` with which PEN marks, in the trace, the end of its own preparations. */
export const START_STAMP = 'PEN started recording';

/** How long a page whose main thread is stuck may hold up a recording. Such a page is well worth recording. */
export const BUSY_PAGE_MS = 3000;

export interface TracedFrame {
  frame: string;
  url: string;
  name: string;
  parent?: string;
}

export interface TraceStart {
  /** The main frame first. */
  frames: TracedFrame[];
  hidden: boolean;
  /** The page did not answer in time, so the recording began unprepared. */
  busy: boolean;
}

export interface TraceCollectors {
  /** Starts recording. It ends with the call at the latest. `warm` says that the code now loaded will be sampled. */
  startTrace(request: { categories: string[]; warm: boolean }): TraceStart;
  /** Lets a profiler that has just started name all the code that runs from now on. */
  discardOptimizedCode(): void;
  /** How long ago the page last painted something larger, shifted, or ran a long task. */
  paintQuietMs(): number;
  stopTrace(): { bufferFull: boolean };
  /** The next piece of the stopped trace: gzipped JSON, in base64. */
  readTrace(): { data: string; done: boolean };
  /** Short names such as `button#buy`, or null for a node that is gone. */
  nameNodes(request: { backendNodeIds: number[] }): (string | null)[];
}
