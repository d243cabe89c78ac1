import type { RequestDetail } from '../../model/network/request.ts';
import type {
  ListVersion,
  RequestChanges,
  RequestList,
  RequestQuery,
} from '../../model/network/request-list.ts';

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
  /** What the page's own Resource Timing calls render-blocking. */
  blockingUrls(): string[];
  /** Disables the cache until the call ends. */
  bypassCache(): void;
}
