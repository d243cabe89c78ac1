import type { Counter, GrowthSample, Holder, Observation } from '../../model/leak/counters.ts';

export interface WriteRequest {
  counters: Counter[];
  /** Also note where the instances of the classes are made. It slows their constructors. */
  constructions: boolean;
}

export interface LeakCollectors {
  /** Starts counting in the current document, until the call ends. */
  watchGrowth(): void;
  /** Gives null once the watched document has been replaced. */
  sampleGrowth(): GrowthSample | null;
  /** Stops tracking the collections that have not grown, which would make a heap snapshot larger. */
  narrowWatch(): void;
  /** How long until the timeouts that piled up during the watch have fired, of those due within `withinMs`. */
  timeoutBacklogMs(request: { withinMs: number }): number;
  /** Notes the stack of each statement that adds to these counters of the latest sample. */
  watchWrites(request: WriteRequest): void;
  /** Notes no more, so that one further round can remove what is merely current. */
  pauseWrites(): void;
  /** Ends that watch. Gives one observation for each of its counters, or none if it failed. */
  readWrites(): Observation[];
  findHolders(request: { counters: Pick<Counter, 'kind' | 'key'>[] }): Holder[];
  /** Clears the browser's cache, which alone frees the earlier pages that the back-forward cache keeps in a heap. */
  forgetEarlierPages(): void;
}
