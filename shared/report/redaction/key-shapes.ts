import { MASK } from './mask-named.ts';
import { looksRandom } from './secret-names.ts';

/** How each shape starts, and what follows. A start ends in one of ANCHORS. */
const SHAPES: [start: RegExp, rest: RegExp][] = [
  // Any Base64 of a JSON object starts as a JWT does. It is matched whole, so that no part is scanned twice.
  // A console preview replaces its middle with an ellipsis.
  [/eyJ/, /[\w-]{7,}(?:[.…][\w-]*){0,5}/],
  [/-----B/, /EGIN [A-Z ]{0,30}PRIVATE KEY(?: BLOCK)?-----[\w\s+/=\\]+/],
  [/B|b/, /earer(?: |%20)[\w.~+/=%-]{8,}/],
  [/:/, /\/\/[^\s/:@"'?#]{0,100}:[^\s/"'?#]{1,200}@/],
  [/hooks\./, /slack\.com\/services\/[\w/]{20,}/],
  [/sk-/, /[\w-]{20,}/],
  [/[sr]k_/, /(?:live|test)_\w{10,}/],
  [/whsec_|gh[pousr]_|github_pat_|shp(?:at|ss|ca)_/, /\w{20,}/],
  [/glpat-|GOCSPX-|xox[abeprs]-/, /[\w-]{10,}/],
  [/A[KS]I/, /A[0-9A-Z]{16}\b/],
  [/AI/, /za[\w-]{30,}/],
  [/ya29\./, /[\w.-]{20,}/],
  [/SG\./, /[\w-]{16,64}\.[\w-]{16,}/],
  [/npm_|hf_/, /[A-Za-z0-9]{30,}/],
];

const ANCHORS = '[-_.:BbIJ]';

const ANY_SHAPE = new RegExp(
  SHAPES.map(([start, rest]) => `(?:${start.source})${rest.source}`).join('|'),
  'g',
);

/** The same test, several times faster: V8 hurries through text in search of a few characters, not of many starts. */
const HAS_SHAPE = new RegExp(
  `${ANCHORS}(?:${SHAPES.map(([start, rest]) => `(?<=${start.source})${rest.source}`).join('|')})`,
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
  return HAS_SHAPE.test(text) ? text.replace(ANY_SHAPE, maskShape) : text;
}
