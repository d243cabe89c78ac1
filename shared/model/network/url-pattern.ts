import { shortUrl } from '../../report/location.ts';

const STABLE_QUERY_CHARS = 40;

/** Part of a URL that finds it again on the next load. A long query string is left off: it may differ by then. */
export function patternFor(url: string, pageUrl: string): string {
  const [address, ...query] = url.split('#')[0].split('?');
  const path = shortUrl(address, pageUrl);
  // A path without a file name, such as `/`, is part of many other URLs.
  const base = path.endsWith('/') ? address : path;
  const search = query.join('?');
  return search && search.length <= STABLE_QUERY_CHARS && !/\d{6}/.test(search) ? `${base}?${search}` : base;
}
