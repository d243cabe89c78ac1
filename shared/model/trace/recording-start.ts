/** The `console.timeStamp` with which PEN marks, in the trace, the end of its own preparations. */
export const START_STAMP = 'PEN started recording';

/** The stamp at the end goes on with the document's age in milliseconds, a space and its URL. */
export const END_STAMP = 'PEN stopped recording: ';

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
