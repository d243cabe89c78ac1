import type { ConsoleChanges, ConsoleGroup } from '../../model/console/groups.ts';

/** Console capture. It starts on attach and holds the current document's messages. */
export interface ConsoleCollectors {
  /** Everything, or what changed since an earlier read. With `clear`, empties the buffer in the same step. */
  readConsole(request: { known?: { epoch: string; cursor: number }; clear?: boolean }): ConsoleChanges;
  /** Gives the number of messages removed. */
  clearConsole(): number;
  /** Starts gathering errors until the call ends, across navigations. */
  watchErrors(): void;
  /** The errors since `watchErrors` or since the last time it was asked. */
  takeErrors(): ConsoleGroup[];
}
