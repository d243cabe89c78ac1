import type { CodeLocation } from '../../report/location.ts';

/**
 * - `class`, `function`: live instances. `detached`: detached DOM trees. `attached`: elements in the document.
 * - `collection`: entries of one array, map, set or dictionary that existed when the watch began.
 * - `contents`: the length of whatever a property holds, for strings and collections that are replaced as they grow.
 */
export type CounterKind =
  | 'class'
  | 'function'
  | 'collection'
  | 'contents'
  | 'detached'
  | 'attached'
  | 'listener'
  | 'interval'
  | 'timeout'
  | 'worker';

/** One thing that is counted after each round. */
export interface Counter {
  kind: CounterKind;
  /** The same in every sample of one watch, and unique within its kind. */
  key: string;
  label: string;
  value: number;
  /** For `contents`: the class that has the property. */
  owner?: string;
  /** For `contents`: counts characters. */
  text?: boolean;
  /** For `attached`: not rendered. */
  hidden?: boolean;
  /** For `timeout`: what it was set for. */
  delayMs?: number;
  location?: CodeLocation;
}

export interface GrowthSample {
  /** The JavaScript heap with its array buffers, after a collection. */
  heapBytes: number;
  /** Those that differ from the first sample, with the difference as their value. */
  changes: Counter[];
}

/** What can be said of a counter's objects without a heap snapshot. */
export interface Holder {
  /** Reads like code: `window.app.cache`. Missing when only the browser or a hidden field holds them. */
  path?: string;
  /** The last variable or property on the path. */
  name?: string;
  /** The class of a collection's newest entry. */
  holds?: string;
  /** Where the function, or the class, is defined. */
  location?: CodeLocation;
}

/** The property under which the watch keeps the collections that grew, so that a heap snapshot can find them. */
export const GROWN_COLLECTIONS = 'penGrownCollections';
