import { MASK } from './mask-named.ts';
import { looksRandom } from './secret-names.ts';

/** Keys that their issuers made recognisable. Each starts with fixed text, which keeps the scan fast. */
const KEYS = [
  /sk-[\w-]{20,}/,
  /[sr]k_(?:live|test)_\w{10,}/,
  /whsec_\w{16,}/,
  /gh[pousr]_\w{20,}/,
  /github_pat_\w{20,}/,
  /glpat-[\w-]{16,}/,
  /xox[abeprs]-[\w-]{10,}/,
  /A[KS]IA[0-9A-Z]{16}\b/,
  /AIza[\w-]{30,}/,
  /ya29\.[\w.-]{20,}/,
  /GOCSPX-[\w-]{20,}/,
  /SG\.[\w-]{16,64}\.[\w-]{16,}/,
  /npm_[A-Za-z0-9]{30,}/,
  /hf_[A-Za-z0-9]{30,}/,
  /shp(?:at|ss|ca)_\w{30,}/,
];

/** Any Base64 of a JSON object starts so. It is matched whole, JWT or not, so that no part is scanned twice. */
const MAYBE_JWT = /eyJ[\w-]{7,}(?:\.[\w-]*){0,4}/;
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,30}PRIVATE KEY(?: BLOCK)?-----[\w\s+/=\\]+/;
const BEARER = /[Bb]earer(?: |%20)[\w.~+/=%-]{8,}/;
const URL_PASSWORD = /:\/\/[^\s/:@"'?#]{0,100}:[^\s/"'?#]{1,200}@/;
const WEBHOOK = /hooks\.slack\.com\/services\/[\w/]{20,}/;

const SHAPES = new RegExp(
  [MAYBE_JWT, PRIVATE_KEY, BEARER, URL_PASSWORD, WEBHOOK, ...KEYS].map(({ source }) => source).join('|'),
  'g',
);

function maskShape(found: string, index: number, text: string): string {
  if (found.startsWith('eyJ')) return /\.[\w-]{8}|\.[\w-]*\.[\w-]{8}/.test(found) ? MASK : found;
  if (found.startsWith('-----')) return `${found.slice(0, found.indexOf('-----', 5) + 5)}${MASK}`;
  if (found.startsWith('://')) return `${found.slice(0, found.indexOf(':', 1))}:${MASK}@`;
  if (found.startsWith('hooks.')) return `hooks.slack.com/services/${MASK}`;
  const bearer = /^bearer(?: |%20)/i.exec(found)?.[0];
  if (bearer) return looksRandom(found.slice(bearer.length)) ? bearer + MASK : found;
  // `task-list-4f9c…` and `sk-spinner-double-bounce` hold no key, and neither does the middle of some Base64.
  const before = text.slice(Math.max(0, index - 3), index);
  const startsWord = !/[A-Za-z\d]$/.test(before) || /%[\dA-F]{2}$|\\[nrt]$/i.test(before);
  return startsWord && (!found.startsWith('sk-') || /[A-Za-z\d]{16}/.test(found)) ? MASK : found;
}

/** Hides what is a credential by its look alone. */
export function maskKeyShapes(text: string): string {
  return text.replace(SHAPES, maskShape);
}
