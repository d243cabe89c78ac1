/**
 * Without `*`, a pattern matches any URL that contains it. With `*`, which stands for anything, its last
 * part must also end the URL or its path: `*.js` matches `/app.js?v=2`, but not `/app.json`.
 * Spaces and letters such as `é` match their escapes. The function also runs in the page, so it uses nothing outside itself.
 */
export function matchesPattern(pattern: string, url: string): boolean {
  const parts = pattern.replace(/[ \u0080-\ud7ff\ue000-\u{10ffff}]+/gu, encodeURI).split('*');
  const last = parts.pop() ?? '';
  if (parts.length === 0) return url.includes(pattern);
  let from = 0;
  for (const part of parts) {
    const at = url.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return [url, url.split('?')[0]].some((whole) => whole.length - last.length >= from && whole.endsWith(last));
}

/** A pattern for the Fetch domain that catches at least what `pattern` matches. There, `?` is a wildcard too. */
export function toFetchPattern(pattern: string): string {
  return `*${pattern.replace(/[\\?]/g, '\\$&').replace(/[^!-~]+/g, '*')}*`;
}
