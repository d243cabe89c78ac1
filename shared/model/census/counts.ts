export interface HeapUsage {
  /** V8's own heap. */
  usedBytes: number;
  /** Array buffers and external strings. Older browsers do not tell. */
  bufferBytes?: number;
  /** Blink's objects, such as DOM nodes. Older browsers do not tell. */
  domBytes?: number;
}

export interface ClassCount {
  /** A constructor's name, or a plain object's first keys: `{id, name}`. */
  name: string;
  count: number;
  /** Summed over the arrays, maps and sets of this class. */
  entries?: number;
}

/** Detached DOM trees whose roots look alike. */
export interface DetachedTrees {
  /** `div.modal`. */
  root: string;
  trees: number;
  elements: number;
}

export interface ObjectCounts {
  classes: ClassCount[];
  detached: DetachedTrees[];
  attachedElements: number;
  /** Tells one page load from another. */
  timeOrigin: number;
}

export interface Census extends ObjectCounts {
  usage: HeapUsage;
}
