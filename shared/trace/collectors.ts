export interface TracedFrame {
  frame: string;
  url: string;
  name: string;
  parent?: string;
}

export interface TraceCollectors {
  /** Starts recording. It ends with the call at the latest. */
  startTrace(request: { categories: string[] }): { frames: TracedFrame[]; hidden: boolean };
  /** How long ago the page last painted something larger, shifted, or ran a long task. */
  paintQuietMs(): number;
  stopTrace(): { bufferFull: boolean };
  /** The next piece of the stopped trace: gzipped JSON, in base64. */
  readTrace(): { data: string; done: boolean };
  /** Short names such as `button#buy`, or null for a node that is gone. */
  nameNodes(request: { backendNodeIds: number[] }): (string | null)[];
}
