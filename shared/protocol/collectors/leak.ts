import type { Counter, GrowthSample, Holder } from '../../model/leak/counters.ts';
import type { CodeLocation } from '../../report/location.ts';

export interface LeakCollectors {
  /** Starts counting in the current document, until the call ends. */
  watchGrowth(): void;
  /** Gives null once the watched document has been replaced. */
  sampleGrowth(): GrowthSample | null;
  /** How long until the timeouts that piled up during the watch have fired, of those due within `withinMs`. */
  timeoutBacklogMs(request: { withinMs: number }): number;
  findHolders(request: { counters: Pick<Counter, 'kind' | 'key'>[] }): Holder[];
  /** For each variable or property, the one statement in the page's code that adds to it, if there is only one. */
  findWriters(request: { names: string[] }): (CodeLocation | null)[];
}
