import { MASK, maskNamed, schemeLength } from './mask-named.ts';
import { looksRandom, NAME_HINTS, type Secrecy, secrecyOf, secrecyWithin } from './secret-names.ts';
import { holdsMessages, isPhrase, isSentence, startsWithMessage } from './wording.ts';

/** The end of a name that may be secret, and the `=` or `:` after it. In a nested URL that is `%3D`. */
const ASSIGNMENT = new RegExp(
  `(?:${NAME_HINTS})[\\w.-]{0,24}(?:\\]|%5D)?(\\\\{0,7}["'])?( {0,8}(?:=>?|:) {0,8}|%3D)`,
  'gi',
);
const NAME_START = /(?:%[\dA-F]{2}|\\u0026|[^\w.-])?([\w.-]*)$/i;
const LOOK_BACK_CHARS = 48;
const LONG_VALUE_CHARS = 200;

const OPENING_QUOTE = /\\{0,7}["'`]/y;
const REST_OF_LINE = /[^\r\n]*/y;
const REST_OF_TEXT = /[^\r\n<]{0,80}/y;
const URL_VALUE = /[^&#\s"'`<>\\]*/y;
const NESTED_URL_VALUE = /(?:(?!%26)[^&#\s"'`<>\\]){0,8192}/iy;
const WORD = /[^\s,;&"'`<>)}]*/y;
const FORM_VALUE = /[^\s&"'`<>]*/y;
const COOKIES = /[^\s;"'=]{1,200}=[^\s;"']*(?:; ?[^\s;"'=]{1,200}=[^\s;"']*){0,200}/y;
const FLAT_LIST = /\[[^\][{]{0,8192}\]/y;

/** A list or an object, with one level inside it. */
const STRUCTURE = /[[{](?:[^\][{}]|[[{][^\][{}]{0,4096}[\]}]){0,8192}[\]}]/y;

/** The fields that a vague name such as `tokens` speaks for. The rest of its object goes by the names inside it. */
const TOKEN_PAIR = /\{(?:\s*\\?"?(?:access|refresh|id|value)\\?"?: ?\\?"[^"]{0,4096}",?){1,4}/y;

/** In a list or an object: a bare key, or a quoted text, which a colon makes a key. */
const ITEM = /(?<![\w-])([\w-]{1,40}):|(\\{0,7}["'])(.*?)\2(\s*:)?/g;
/** The name of the object that the text stops in, if no other has opened since. */
const OPEN_OBJECT = /(\w{1,40})\\{0,7}["']?:? ?\{[^{}]*$/;
const OBJECT_LOOK_BACK_CHARS = 300;

const isCertain = (secrecy: Secrecy): boolean => !['likely', 'in-url', 'digits'].includes(secrecy);

function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0] ?? '';
}

/** Up to the closing quote, or the end of the line if there is none. In JSON inside JSON a quote is `\"`. */
function quotedValue(text: string, start: number, quote: string): string {
  const escapes = quote.length - 1;
  let backslashes = 0;
  for (let i = start; i < text.length; i++) {
    const char = text[i];
    if (char === '\n') return text.slice(start, i);
    if (char === quote[escapes] && backslashes % (2 * quote.length) === escapes)
      return text.slice(start, i - escapes);
    backslashes = char === '\\' ? backslashes + 1 : 0;
  }
  return text.slice(start);
}

interface Assignment {
  secrecy: Secrecy;
  /** The text just before the name. */
  before: string;
  nameIsQuoted: boolean;
  separator: string;
  valueStart: number;
}

interface Edit {
  start: number;
  value: string;
  masked: string;
}

function editParameter(
  text: string,
  { secrecy, before, separator, valueStart }: Assignment,
  inUrl: boolean,
): Edit {
  const pattern = separator !== '=' ? NESTED_URL_VALUE : inUrl ? URL_VALUE : FORM_VALUE;
  // What follows the value in a stack frame, a sentence or a cookie list is not part of it.
  const raw = matchAt(pattern, text, valueStart);
  const place = inUrl ? /((:\d{1,9}){1,2}:?)?[),;]{0,3}$/ : /[),;]{0,3}$/;
  const ending = place.exec(raw.slice(-24))?.[0] ?? '';
  const value = raw.slice(0, raw.length - ending.length);
  const inForm = before === '' && text[valueStart + raw.length] === '&';
  const kind = secrecy === 'cookie' || secrecy === 'set-cookie' ? 'secret' : secrecy;
  return { start: valueStart, value, masked: maskNamed(kind, value, inUrl || inForm) };
}

/** Whether a value is a message that stands under the name of its field, as in `"errors": {"password": …}`. */
function isFieldMessage(text: string, { valueStart }: Assignment, value: string): boolean {
  if (!isPhrase(value)) return false;
  const before = text.slice(Math.max(0, valueStart - OBJECT_LOOK_BACK_CHARS), valueStart);
  return holdsMessages(OPEN_OBJECT.exec(before)?.[1] ?? '');
}

function editStructure(text: string, assignment: Assignment): Edit {
  const { secrecy, valueStart: start } = assignment;
  const value =
    matchAt(FLAT_LIST, text, start) || matchAt(isCertain(secrecy) ? STRUCTURE : TOKEN_PAIR, text, start);
  let key: string | undefined;
  const hide = (
    found: string,
    bareKey: string | undefined,
    quote?: string,
    item = '',
    colon?: string,
  ): string => {
    if (bareKey ?? colon) {
      key = bareKey ?? item;
      return found;
    }
    const own = key === undefined ? secrecy : secrecyWithin(secrecy, key);
    if (!own || (value[0] === '[' && isSentence(item)) || isFieldMessage(text, assignment, item))
      return found;
    return quote + maskNamed(own, item) + quote;
  };
  return { start, value, masked: value.replace(ITEM, hide) };
}

/** `name: value` in a header block, a log line or JSON, with no quotes around the value. */
function editBare(text: string, { secrecy, before, nameIsQuoted, valueStart: start }: Assignment): Edit {
  const named = (value: string): Edit => ({ start, value, masked: maskNamed(secrecy, value) });
  if (startsWithMessage(matchAt(REST_OF_TEXT, text, start))) return { start, value: '', masked: '' };
  if (isCertain(secrecy) && !nameIsQuoted && /(^|\n)[ \t<>-]*$/.test(before))
    return named(matchAt(REST_OF_LINE, text, start));
  if (secrecy === 'cookie' || secrecy === 'set-cookie') return named(matchAt(COOKIES, text, start));
  const scheme = text.slice(start, start + schemeLength(text.slice(start, start + 30)));
  const edit = named(scheme + matchAt(WORD, text, start + scheme.length));
  // "Invalid token: expired" is a sentence.
  const telling =
    secrecy === 'password' || secrecy === 'digits' || scheme !== '' || looksRandom(edit.value, 6);
  if (!telling) return { ...edit, masked: edit.value };
  return nameIsQuoted && edit.masked === MASK ? { ...edit, masked: `"${MASK}"` } : edit;
}

function editFor(text: string, assignment: Assignment, isCode: boolean): Edit | undefined {
  const { secrecy, before, separator, valueStart } = assignment;
  const isParameter = separator === '=' || separator.startsWith('%');
  const inUrl =
    isParameter && (separator !== '=' || /([?&#]|&amp;|\\u0026)([\w.-]*(\[|%5B))?$/i.test(before));
  const quote = matchAt(OPENING_QUOTE, text, valueStart);
  // In `"/login?token=" + token` the quote ends the URL.
  if (quote && inUrl) return undefined;
  if (quote) {
    const start = valueStart + quote.length;
    const value = quotedValue(text, start, quote);
    return {
      start,
      value,
      masked: isFieldMessage(text, assignment, value) ? value : maskNamed(secrecy, value),
    };
  }
  if (text[valueStart] === '=' || text.startsWith('${', valueStart) || (isCode && !inUrl)) return undefined;
  if (isParameter) return editParameter(text, assignment, inUrl);
  return '[{'.includes(text[valueStart]) ? editStructure(text, assignment) : editBare(text, assignment);
}

const STRETCH_CHARS = 16_384;

/** Drops an ending with no separator in it, such as a blob's. To look for one is much faster than to look for names. */
function upToLastSeparator(text: string): string {
  let end = text.length;
  const hasSeparator = (stretch: string): boolean => [':', '=', '%'].some((char) => stretch.includes(char));
  while (end > STRETCH_CHARS && !hasSeparator(text.slice(end - STRETCH_CHARS, end))) end -= STRETCH_CHARS;
  return text.slice(0, end + LOOK_BACK_CHARS);
}

/** Hides the values of secret names in URLs, forms, headers, JSON and logs. In code, only literals. */
export function maskAssignments(text: string, isCode: boolean): string {
  let masked = '';
  let copied = 0;
  // `key=key=key=…` would otherwise be read to its end from every `key`.
  let judgedUntil = 0;
  const searched = upToLastSeparator(text);
  ASSIGNMENT.lastIndex = 0;
  for (let match = ASSIGNMENT.exec(searched); match; match = ASSIGNMENT.exec(searched)) {
    const [whole, closingQuote = '', separator] = match;
    const valueStart = match.index + whole.length;
    const lead = text.slice(Math.max(0, match.index - LOOK_BACK_CHARS), match.index);
    const prefix = NAME_START.exec(lead)?.[1] ?? '';
    const name = prefix + whole.slice(0, -(closingQuote.length + separator.length)).replace(/%5D$/i, '');
    const secrecy = /unexpected $/i.test(lead) ? undefined : secrecyOf(name);
    if (!secrecy || (valueStart < judgedUntil && !isCertain(secrecy))) continue;
    const before = lead.slice(0, lead.length - prefix.length);
    const edit = editFor(
      text,
      { secrecy, before, nameIsQuoted: closingQuote !== '', separator, valueStart },
      isCode,
    );
    if (edit && edit.value.length > LONG_VALUE_CHARS) judgedUntil = edit.start + edit.value.length;
    if (!edit || edit.masked === edit.value) continue;
    masked += text.slice(copied, edit.start) + edit.masked;
    copied = edit.start + edit.value.length;
    ASSIGNMENT.lastIndex = copied;
  }
  return copied === 0 ? text : masked + text.slice(copied);
}
