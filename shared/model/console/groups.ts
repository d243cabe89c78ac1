import type { CodeLocation } from '../../report/location.ts';
import type { SharedWorkerGaps } from '../network/shared-workers.ts';

export type ConsoleLevel = 'error' | 'warning' | 'info' | 'log' | 'debug';

/** One message and its repeats: the same level and text from the same place. */
export interface ConsoleGroup {
  /** Its place among all messages of the tab, when first and last logged. */
  first: number;
  last: number;
  count: number;
  level: ConsoleLevel;
  text: string;
  /** Innermost frame first. Whole for errors, warnings and traces; otherwise only the call. */
  stack: CodeLocation[];
  /** The worker or cross-origin frame that logged it. */
  context?: string;
  /** The browser said it, not the page: `network`, `security`, `violation`… */
  source?: string;
}

export interface ConsoleChanges {
  /** Changes whenever groups were removed. A reader with another epoch is sent everything. */
  epoch: string;
  cursor: number;
  groups: ConsoleGroup[];
  /** Messages pushed out of the buffer. */
  dropped: number;
  /** The page loaded before PEN attached, and the browser may have had more messages than it keeps. */
  mayLackEarly: boolean;
  sharedWorkers?: SharedWorkerGaps;
}
