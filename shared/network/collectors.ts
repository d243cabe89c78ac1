import type { NetworkRequest, RequestDetail } from './request.ts';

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

/** Network capture. */
export interface NetworkCollectors {
  /** Marks this moment, for `listRequests({ since })`. */
  networkCursor(): number;
  listRequests(query: RequestQuery): RequestList;
  /** This load's list, for a reader that keeps a copy. */
  readRequests(request: { known?: ListVersion }): RequestChanges;
  /** With headers, bodies and frames. Null if no request has the ID. */
  requestDetail(request: { id: string }): RequestDetail | null;
  /** This load's requests with headers and frames, but no response bodies. */
  exportRequests(): RequestList<RequestDetail>;
  /** The cache setting stays in force after the call. */
  configureNetwork(settings: { disableCache: boolean; clear: boolean }): { cleared: number };
  /** Disables the cache until the call ends. */
  bypassCache(): void;
}
