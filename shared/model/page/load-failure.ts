import { PenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';

const HOW_TO_SIGN_IN =
  'Ask the user to sign in, in their browser, or to start PEN with --basic-auth, --header or --storage-state. If it has one of these, the server refused it.';

export const HOW_TO_TRUST =
  'In their own browser, ask the user to open the page and choose Advanced, then Proceed, or to trust its certificate. A browser that PEN launches (--launch) accepts it on local origins, and elsewhere with --ignore-https-errors.';

/** By Chrome's error name: what it means, and what to do. */
const KNOWN: [RegExp, string, string][] = [
  [/INTERNET_DISCONNECTED/, '', 'If pen_emulate is set to offline, reset it.'],
  [
    /CLIENT_AUTH/,
    'The server wants a client certificate.',
    "Use the user's own browser, which may have one.",
  ],
  [/ERR_CERT/, "It does not trust the server's certificate.", HOW_TO_TRUST],
  [
    /ERR_SSL/,
    'The server may not speak https on this port.',
    "Try http://, or check the server's TLS settings.",
  ],
  [
    /AUTH_CREDENTIALS|AUTH_SCHEME|TOO_MANY_RETRIES/,
    'The server answered 401: a sign-in is needed.',
    HOW_TO_SIGN_IN,
  ],
  [
    /TOO_MANY_REDIRECTS/,
    'It redirects in a loop, as when a sign-in fails.',
    'pen_network_waterfall lists the redirects.',
  ],
  [
    /NAME_NOT_RESOLVED/,
    'No host has that name.',
    'Check its spelling, and any VPN or hosts entry that it needs.',
  ],
  [/UNSAFE_PORT/, 'Browsers refuse this port.', 'Serve the page on another one.'],
  [/BLOCKED_BY/, 'An extension, a policy or a header blocks it.', 'Try a browser without them: --launch.'],
];

/** `reason` is Chrome's, such as `net::ERR_CERT_AUTHORITY_INVALID`. */
export function loadFailed(url: string, reason: string): PenError {
  const [, meaning = '', next = 'Check the URL and that its server is running.'] =
    KNOWN.find(([name]) => name.test(reason)) ?? [];
  return new PenError(
    `Could not load ${clip(url, 200)}.`,
    `The browser reports ${reason}. ${meaning}`.trim(),
    next,
  );
}

export const signInNeeded = (url: string): PenError =>
  new PenError(`${clip(url, 200)} needs a sign-in.`, 'The server answered 401.', HOW_TO_SIGN_IN);

/** For a document that came with an error status. */
export function statusWarnings(status = 0): string[] {
  if (status === 401) return [`The server answered 401: a sign-in is needed. ${HOW_TO_SIGN_IN}`];
  if (status === 403)
    return ['The server answered 403: this user may not see the page, or must sign in first.'];
  return status >= 400 ? [`The server answered ${status}.`] : [];
}
