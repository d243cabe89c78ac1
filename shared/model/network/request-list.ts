import type { NetworkRequest } from './request.ts';
import type { SharedWorkerGaps } from './shared-workers.ts';

export interface RequestQuery {
  /** A cursor from `networkCursor`: every request since then, across navigations. Without it, this load's. */
  since?: number;
  /** Include who made each request, which doubles the size of the list. */
  initiators?: boolean;
}

export interface RequestList<Request = NetworkRequest> {
  /** In the order they started. */
  requests: Request[];
  /** Pushed out of the buffer. */
  dropped: number;
  cacheDisabled: boolean;
  /** The list starts where it was last cleared, not with the page. */
  cleared: boolean;
  /** Set when the page began to load before PEN attached: how much of that Resource Timing could tell. */
  beforeAttach?: 'complete' | 'buffer full' | 'unreadable';
  sharedWorkers?: SharedWorkerGaps;
}

/** Where a reader's copy of the list stands. The epoch changes whenever requests were removed. */
export interface ListVersion {
  epoch: string;
  revision: number;
}

/** `requests` holds those that are new or changed. A reader with another epoch is sent all. */
export interface RequestChanges extends RequestList {
  version: ListVersion;
  /** From before PEN attached. Always whole. */
  early: NetworkRequest[];
}
