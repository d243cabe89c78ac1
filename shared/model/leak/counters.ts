import type { CodeLocation } from '../../report/location.ts';

/** What the page has asked of the browser and not yet given back. Counted by the stack that asked. */
export const RESOURCE_KINDS = [
  'interval',
  'timeout',
  'animation-frame',
  'observer',
  'worker',
  'connection',
  'blob-url',
  'webgl',
  'canvas',
] as const;

export type ResourceKind = (typeof RESOURCE_KINDS)[number];

/**
 * - `class`, `function`: live instances. `detached`: detached DOM trees. `attached`: elements in the document.
 * - `collection`: entries of one array, map, set or dictionary that existed when the watch began.
 * - `contents`: the length of whatever a property holds, for strings and collections that are replaced as they grow.
 * - `thread`: running workers. `worker-heap`: the bytes in one of them. `history`: entries pushed.
 */
export type CounterKind =
  | ResourceKind
  | 'class'
  | 'function'
  | 'collection'
  | 'contents'
  | 'detached'
  | 'attached'
  | 'listener'
  | 'css-rules'
  | 'thread'
  | 'worker-heap'
  | 'history';

/** One call on a stack. */
export interface Frame {
  location: CodeLocation;
  /** Where its function starts, in the generated script. */
  start?: { line: number; column: number };
  /** It was called with `new`. */
  constructs?: boolean;
}

/** One thing that is counted after each round. */
export interface Counter {
  kind: CounterKind;
  /** The same in every sample of one watch, and unique within its kind. */
  key: string;
  label: string;
  value: number;
  /** For `contents`: the class that has the property, and the keys of the tracked collections among its values. */
  owner?: string;
  property?: string;
  collections?: string[];
  /** For `contents`: counts characters. */
  text?: boolean;
  /** For `collection`: its newest entry is a function. */
  callbacks?: boolean;
  /** For `class`: they are plain objects; and how many live on although the page has torn them down. */
  plain?: boolean;
  tornDown?: number;
  /** For `attached`: their parent's label, and whether they are not rendered. */
  parent?: string;
  hidden?: boolean;
  /** For `listener`. The target is `window`, a class or an element's label. */
  event?: string;
  target?: string;
  backendNodeId?: number;
  handlerChars?: number;
  /** Of a listener's handler. */
  location?: CodeLocation;
  /** For resources: where they were asked for, innermost first. */
  stack?: Frame[];
  delayMs?: number;
  /** What each takes outside the heap. */
  bytesEach?: number;
  /** The call that gives one back. */
  release?: string;
}

export interface GrowthSample {
  /** The JavaScript heap with its array buffers, after a collection. */
  heapBytes: number;
  /** Those that differ from the first sample, with the difference as their value. */
  changes: Counter[];
  /** Why the page's objects could not be counted, if so. The other counters stand. */
  uncounted?: string;
}

/** What was put into a collection. */
export interface StoredValue {
  /** Its class, and the key of that class's counter. */
  name: string;
  classKey?: string;
  /** For a DOM node: `div.dialog`. */
  element?: string;
  /** An estimate, given only if it and its key are plain data throughout. */
  dataBytes?: number;
  /** It is a function, or has one as a property of its own. */
  isCallback?: boolean;
  /** Where that function is defined. */
  callback?: CodeLocation;
  /** A method such as `destroy`. */
  teardown?: string;
}

/** The statement that was seen adding most of what stayed; for a class, making it. */
export interface Write {
  /** Innermost first. */
  stack: Frame[];
  value?: StoredValue;
  /** For elements and style rules: the components that rendered them, innermost first. */
  components?: CodeLocation[];
  /** For style rules: the properties in which they differ. */
  varying?: string[];
}

/** What the last rounds showed of one counter. */
export interface Observation {
  write?: Write;
  /** Where the function, or the class, is defined. */
  definition?: CodeLocation;
  /** For a class: its method such as `destroy`. */
  teardown?: string;
}

/** What can be said of a counter's objects without a heap snapshot. */
export interface Holder {
  /** Reads like code: `window.app.cache`. Missing when only the browser or a hidden field holds them. */
  path?: string;
}

/** The property under which the watch keeps the collections that grew, so that a heap snapshot can find them. */
export const GROWN_COLLECTIONS = 'penGrownCollections';
