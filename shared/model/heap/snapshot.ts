import type { StringTable } from './parse/string-table.ts';

/** A file's own type numbers are translated to these, by the names in its meta. */
export const NodeType = {
  hidden: 0,
  array: 1,
  string: 2,
  object: 3,
  code: 4,
  closure: 5,
  regexp: 6,
  number: 7,
  native: 8,
  synthetic: 9,
  'concatenated string': 10,
  'sliced string': 11,
  symbol: 12,
  bigint: 13,
  'object shape': 14,
  'wasm object': 15,
  unknown: 16,
} as const;

export const EdgeType = {
  context: 0,
  element: 1,
  property: 2,
  internal: 3,
  hidden: 4,
  shortcut: 5,
  weak: 6,
} as const;

export const DomState = { unknown: 0, attached: 1, detached: 2 } as const;

/** The node from which everything alive is reached. */
export const ROOT = 0;

/** Where a function, or an object's constructor, starts. Lines and columns count from 0. */
export interface Site {
  scriptId: number;
  line: number;
  column: number;
  /** The script's own node, which only recent versions of V8 give. */
  scriptNode?: number;
  /** The first node that has this site. */
  node: number;
}

/** Recorded while allocations were tracked. Flat rows, as the file has them. */
export interface AllocationTrace {
  functionFields: string[];
  functions: number[];
  treeFields: string[];
  tree: unknown[];
}

/**
 * A snapshot as columns. A "node" is an index into the node columns, which is not its ID.
 * The edges of node `n` are `firstEdge[n]` up to `firstEdge[n + 1]`.
 */
export interface Snapshot {
  nodeCount: number;
  edgeCount: number;
  /** Memory that the browser counts but gives no node. */
  extraNativeBytes: number;
  nodeType: Uint8Array;
  nodeName: Uint32Array;
  nodeId: Uint32Array;
  selfBytes: Float64Array;
  domState: Uint8Array;
  /** One more than the index into `sites`; 0 for none. */
  nodeSite: Uint32Array;
  /** The ID of the node's allocation stack. Empty unless allocations were tracked. */
  nodeTrace: Uint32Array;
  firstEdge: Uint32Array;
  edgeType: Uint8Array;
  /** A number for element and hidden edges, else an index into `strings`. */
  edgeName: Uint32Array;
  edgeTarget: Uint32Array;
  strings: StringTable;
  sites: Site[];
  trace?: AllocationTrace;
}
