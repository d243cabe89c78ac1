import { percentDecode } from '../../base/percent-decode.ts';
import { isFailure, type NetworkRequest } from './request.ts';

export const SORT_KEYS = ['time', 'size', 'status', 'duration'] as const;
export type SortKey = (typeof SORT_KEYS)[number];

export const STATUS_FILTER = /^([1-5](xx|\d\d)|error|pending)$/i;

export interface Selection {
  /** Part of a MIME type, or a resource type. */
  filter?: string;
  statusFilter?: string;
  urlFilter?: string;
}

function holdsInOrder(text: string, parts: string[]): boolean {
  let from = 0;
  for (const part of parts) {
    const at = text.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return true;
}

/** A URL as an address bar shows it. A plus counts as a space, which it is in a query. */
export function decodedUrl(url: string): string {
  return url
    .replace(/(?:%[0-9a-f]{2})+/gi, percentDecode)
    .replaceAll('+', ' ')
    .normalize();
}

/** Part of a URL, as it is sent or decoded, in any case; `*` stands for anything. */
export function matchesUrl(url: string, pattern: string): boolean {
  const parts = pattern.toLowerCase().split('*');
  if (holdsInOrder(url.toLowerCase(), parts)) return true;
  const plain = (text: string): string => decodedUrl(text).toLowerCase();
  return /[%+]/.test(url + pattern) && holdsInOrder(plain(url), parts.map(plain));
}

/** GraphQL requests share one URL, so they also go by their operation. */
export function matchesRequest({ url, operation }: NetworkRequest, pattern: string): boolean {
  return matchesUrl(url, pattern) || (operation !== undefined && matchesUrl(`${url} ${operation}`, pattern));
}

function matchesStatus(request: NetworkRequest, filter: string): boolean {
  if (filter === 'error') return isFailure(request) || request.state === 'canceled';
  if (filter === 'pending') return request.state === 'pending' || request.state === 'open';
  return String(request.status).startsWith(filter.replace('xx', ''));
}

function matchesType({ mimeType = '', resourceType }: NetworkRequest, filter: string): boolean {
  // As a part of a MIME type, `js` would find JSON and miss JavaScript.
  if (filter === 'js') return resourceType === 'script';
  return resourceType === filter || matchesUrl(mimeType, filter);
}

export function selectRequests(requests: NetworkRequest[], selection: Selection): NetworkRequest[] {
  const { filter, statusFilter, urlFilter } = selection;
  return requests.filter(
    (request) =>
      (!filter || matchesType(request, filter.toLowerCase())) &&
      (!statusFilter || matchesStatus(request, statusFilter.toLowerCase())) &&
      (!urlFilter || matchesRequest(request, urlFilter)),
  );
}

const NETWORK_ERROR_RANK = 1000;

const SORT_VALUE: Record<SortKey, (request: NetworkRequest) => number> = {
  time: (request) => request.startedAt,
  size: (request) => -(request.transferBytes ?? 0),
  status: (request) => -(request.state === 'failed' ? NETWORK_ERROR_RANK : (request.status ?? 0)),
  duration: (request) => -(request.durationMs ?? 0),
};

/** Earliest, largest, worst or slowest first. */
export function sortRequests(requests: NetworkRequest[], key: SortKey): NetworkRequest[] {
  const value = SORT_VALUE[key];
  return requests.toSorted((a, b) => value(a) - value(b));
}
