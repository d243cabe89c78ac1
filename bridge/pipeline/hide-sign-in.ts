import { percentDecode } from '../../shared/base/percent-decode.ts';
import { MASK } from '../../shared/report/redaction/mask-named.ts';
import type { Step } from '../../shared/tools/pipeline/compose.ts';
import type { SignIn } from '../base/sign-in.ts';
import type { Call } from './call.ts';

export type Hide = <T>(data: T) => T;

const MIN_SECRET_CHARS = 8;
/** Storage also holds settings, and hiding `dashboard` or a URL everywhere would garble replies. */
const MIN_STORED_CHARS = 16;

/** A word, a number such as a timestamp, a URL, or a path in lower case. Base64 can begin with a slash too. */
const isPlain = (value: string): boolean => /^([a-z]{1,15}|\d{1,15}|https?:.*|\/[^A-Z+]*)$/.test(value);
const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** A stored value is often JSON with a token inside, which then travels alone. */
function tokensIn(value: string): string[] {
  const runs = value.match(/[\w.~+/=%-]+/g) ?? [];
  return runs.filter((run) => run.length >= MIN_STORED_CHARS && /\d/.test(run) && !isPlain(run));
}

function secretsOf({ basicAuth, headers, storageState }: SignIn): string[] {
  const pair = basicAuth && `${basicAuth.username}:${basicAuth.password}`;
  const { cookies = [], origins = [] } = storageState ?? {};
  const given = [
    basicAuth?.password ?? '',
    // The credential in `Bearer …` also travels without its scheme.
    ...headers.flatMap(({ value }) => [value, value.replace(/^(basic|bearer|token) +/i, '')]),
    // Servers often percent-encode a cookie, and the page then uses it decoded.
    ...cookies.flatMap(({ value }) => [value, percentDecode(value)]),
  ];
  const stored = [...headers, ...origins.flatMap(({ localStorage }) => localStorage)];
  return [
    ...(pair ? [pair, Buffer.from(pair).toString('base64')] : []),
    ...given.filter((value) => value.length >= MIN_SECRET_CHARS && !isPlain(value)),
    ...stored.flatMap(({ value }) => tokensIn(value)),
  ];
}

/**
 * Gives a function that hides what PEN signed in with, wherever in plain data it shows up. Masking goes by name and
 * shape, and would miss a header of the user's own naming or a page that echoes it.
 */
export function signInHider(signIn: SignIn): Hide {
  const forms = secretsOf(signIn).flatMap((secret) => [
    secret,
    encodeURIComponent(secret),
    JSON.stringify(secret).slice(1, -1),
  ]);
  // A value too short or plain to look for everywhere is still hidden after its header's name.
  const afterName = signIn.headers
    .filter(({ value }) => value)
    .map(({ name, value }) => `(?<=${escaped(name)}"?: ?"?)${escaped(value)}`);
  const longestFirst = [...new Set(forms)].sort((a, b) => b.length - a.length).map(escaped);
  const pattern = new RegExp([...afterName, ...longestFirst].join('|') || '(?!)', 'gi');
  // A short cookie value such as `Location` must not rename a report's own fields.
  const hideKey = (key: string): string =>
    key.replace(pattern, (found) => (found.length >= MIN_STORED_CHARS ? MASK : found));
  const hide = (value: unknown): unknown => {
    if (typeof value === 'string') return value.replace(pattern, MASK);
    if (Array.isArray(value)) return value.map(hide);
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([name, inner]) => [hideKey(name), hide(inner)]));
  };
  return (data) => Object(hide([data]))[0];
}

/** Before the report is shown or stored. Its images are base64, which a replacement would corrupt. */
export const hideInReport =
  (hide: Hide): Step<Call> =>
  (call, next) => {
    if (call.report) {
      const { images, ...rest } = call.report;
      call.report = { ...hide(rest), ...(images && { images }) };
    }
    return next();
  };
