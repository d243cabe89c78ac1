import { maskAssignments } from './assignments.ts';
import { maskKeyShapes } from './key-shapes.ts';
import { maskMarkup } from './markup.ts';
import { MASK, maskNamed } from './mask-named.ts';
import { maskMentions } from './mentions.ts';
import { secrecyOf } from './secret-names.ts';

/** A name and its value written apart: in an HTML input or meta tag, a multipart form, or HAR-like JSON. */
const NAMED_PAIR =
  /((?:name|key)\\?["']? ?[=:] ?\\?["']([^"'\\]{1,100})\\?["'](?:(?: type="\w{1,20}")?[\s,]{1,40}\\?["']?(?:value|content)\\?["']? ?[=:] ?\\?["']|(?:\r?\nContent-[^\r\n]{1,100}){0,3}\r?\n\r?\n))([^"'\\\r\n]*)/g;

/** A field in a page's outline, named by its label. */
const LABELLED_FIELD = /(textbox "([^"\n]{1,100})"[^"\n]{0,120} value=")([^"\n]*)/g;

const CURL_USER = /( (?:-u|--user) ["']?[^\s:"']{1,100}:)[^\s"']+/g;

/** What `document.cookie` gives. */
const COOKIE_JAR = /^[\w.-]{1,100}=[^\s;]*(?:; [\w.-]{1,100}=[^\s;]*){1,200}$/;

function maskPair(found: string, lead: string, name: string, value: string): string {
  const secrecy = secrecyOf(name);
  return secrecy ? lead + maskNamed(secrecy, value) : found;
}

const SHORTEST_SECRET_TEXT = 'pwd=x'.length;

/**
 * Hides the credentials in any text, in time that grows only with its length.
 * In source code (`isCode`) a name is followed by an expression, so only literals are hidden.
 */
export function maskText(given: string, isCode = false): string {
  if (given.length < SHORTEST_SECRET_TEXT) return given;
  const masked = maskByNameAndShape(given, isCode);
  return isCode || !masked.includes(' ') ? masked : maskMentions(masked);
}

function maskByNameAndShape(given: string, isCode: boolean): string {
  const unlabelled = given.includes('textbox "') ? given.replace(LABELLED_FIELD, maskPair) : given;
  const text = maskMarkup(unlabelled);
  const hasEquals = text.includes('=');
  if (!hasEquals && !text.includes(':') && !text.includes('%')) return maskKeyShapes(text);
  if (hasEquals && !isCode && COOKIE_JAR.test(text)) return maskNamed('cookie', text);
  const paired = /name|key/.test(text) ? text.replace(NAMED_PAIR, maskPair) : text;
  const command = text.includes('curl ') ? paired.replace(CURL_USER, `$1${MASK}`) : paired;
  return maskAssignments(maskKeyShapes(command), isCode);
}
