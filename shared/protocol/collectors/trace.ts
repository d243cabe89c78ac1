import type { TraceStart } from '../../model/trace/recording-start.ts';

export interface TraceCollectors {
  /**
   * Starts recording. It ends with the call at the latest. `warm` says that the code now loaded will be sampled.
   * `mute` keeps React's log of renders out of the trace.
   */
  startTrace(request: { categories: string[]; warm: boolean; mute?: boolean }): TraceStart;
  /** Lets a profiler that has just started name all the code that runs from now on. */
  discardOptimizedCode(): void;
  /** How long ago the page last painted something larger, shifted, or ran a long task. */
  paintQuietMs(): number;
  /** `mutedMs` is what the muted log would have cost with no trace running. An older extension leaves it out. */
  stopTrace(): { bufferFull: boolean; mutedMs?: number };
  /** The next piece of the stopped trace: gzipped JSON, in base64. */
  readTrace(): { data: string; done: boolean };
  /** Short names such as `button#buy`, or null for a node that is gone. */
  nameNodes(request: { backendNodeIds: number[] }): (string | null)[];
}
