import { PenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';
import { MASK } from '../../report/redaction/mask-named.ts';

export interface AccessPolicy {
  /** PEN started this browser with a profile of its own, so nothing of the user's is in it. */
  launched: boolean;
  allowedOrigins: readonly string[];
}

export const BLANK_PAGE = 'about:blank';

export function parseWebUrl(url: string): URL | undefined {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  return parsed?.protocol === 'http:' || parsed?.protocol === 'https:' ? parsed : undefined;
}

/** Takes a parsed host name, in which the URL parser has already spelled out forms such as `0x7f.1`. */
export function isDevelopmentHost(hostname: string): boolean {
  return /^(localhost|.+\.localhost|.+\.test|127(\.\d+){3}|\[::1\])\.?$/.test(hostname);
}

export function isAllowed(url: string, policy: AccessPolicy): boolean {
  const parsed = parseWebUrl(url);
  if (!parsed) return false;
  return (
    policy.launched || isDevelopmentHost(parsed.hostname) || policy.allowedOrigins.includes(parsed.origin)
  );
}

/** The URL that a caller means: `localhost:3000` is http. Refuses every scheme but http and https. */
export function webUrl(url: string): string {
  const text = url.trim();
  if (text.includes(MASK))
    throw new PenError(
      `Cannot open ${JSON.stringify(clip(url, 100))}.`,
      'A credential in it was masked in an earlier reply, so it would load another page.',
      'Pass the real URL, or leave it out to use the page that the tab is on.',
    );
  const bare = /^([\w.-]+|\[[\da-f:]+\])(:\d+)?([/?#]|$)/i.exec(text);
  const isLocal = bare && isDevelopmentHost(bare[1].toLowerCase());
  const scheme = isLocal || (bare?.[2] && bare[2] !== ':443') ? 'http' : 'https';
  const parsed = parseWebUrl(isLocal || bare?.[1].includes('.') ? `${scheme}://${text}` : text);
  if (parsed) return parsed.href;
  throw new PenError(
    `Cannot open ${JSON.stringify(clip(url, 100))}.`,
    'PEN opens only http and https URLs.',
    'Pass a full URL such as http://localhost:3000/. Serve a local file over http first.',
  );
}

export const HOW_TO_ALLOW =
  'Ask the user to allow the site in the PEN toolbar popup, or start the server with --launch for a signed-out browser.';

export function notAllowed(url: string): PenError {
  const origin = parseWebUrl(url)?.origin;
  return new PenError(
    `${origin ?? 'That address'} is not an allowed site.`,
    "In the user's own browser PEN reaches only local development origins and sites that the user has allowed.",
    HOW_TO_ALLOW,
  );
}
