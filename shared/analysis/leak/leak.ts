import type { Counter, Holder, Observation, Write } from '../../model/leak/counters.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { RetainerPath } from '../heap/paths/path.ts';
import type { CounterTrend } from './counter-trends.ts';

export type LeakKind =
  | 'listener'
  | 'timer'
  | 'observer'
  | 'collection'
  | 'closure'
  | 'promise'
  | 'string'
  | 'detached-dom'
  | 'attached-dom'
  | 'worker'
  | 'worker-heap'
  | 'resource'
  | 'blob-url'
  | 'webgl'
  | 'canvas'
  | 'css-rules'
  | 'retained';

/** A counter that grew, with all that was seen of it. */
export type Suspect = CounterTrend & Observation & Holder;

/** Objects of one class that each round keeps through a leak. */
export interface Kept {
  name: string;
  perRound: number;
  /** Of the class. */
  location?: CodeLocation;
}

/** One holder whose contents grow. */
export interface Leak {
  kind: LeakKind;
  /** What there is more of: `Order`, `"resize" listener on window`. */
  what: string;
  /** Missing for one object that grows in size. */
  perRound?: number;
  /** It grew to the end. Otherwise it grew unevenly, or the steps may mean it to. */
  certain: boolean;
  /** In the heap, from snapshots. */
  bytesPerRound?: number;
  /** In blobs, canvases and workers. */
  outsideBytesPerRound?: number;
  /** The counter that showed it. One that only snapshots show has none. */
  counter?: Counter;
  /** The statement that was seen adding to it. */
  write?: Write;
  /** Functions and classes that pile up with it, the most telling first. */
  definitions: CodeLocation[];
  /** What holds it: from a search in the page, or from a snapshot. */
  path?: string;
  retainers?: RetainerPath;
  isChain?: boolean;
  /** Nothing but strings, numbers, plain objects and arrays piles up. */
  isData?: boolean;
  kept?: Kept[];
  /** One of the leaked objects, in the last snapshot. */
  nodeId?: number;
}
