import { maskAssignments } from './assignments.ts';
import { maskKeyShapes } from './key-shapes.ts';
import { maskMarkup } from './markup.ts';
import { maskNamed } from './mask-named.ts';
import { secrecyOf } from './secret-names.ts';

/** A name and its value written apart: in an HTML input or meta tag, a multipart form, or HAR-like JSON. */
const NAMED_PAIR =
  /(name\\?["']? ?[=:] ?\\?["']([^"'\\]{1,100})\\?["'](?:(?: type="\w{1,20}")?[\s,]{1,40}\\?["']?(?:value|content)\\?["']? ?[=:] ?\\?["']|\r?\n\r?\n))([^"'\\\r\n]*)/g;

/** A field in a page's outline, named by its label. */
const LABELLED_FIELD = /(textbox "([^"\n]{1,100})"[^"\n]{0,120} value=")([^"\n]*)/g;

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
  const unlabelled = given.includes('textbox "') ? given.replace(LABELLED_FIELD, maskPair) : given;
  const text = maskMarkup(unlabelled);
  const hasEquals = text.includes('=');
  if (!hasEquals && !text.includes(':') && !text.includes('%')) return maskKeyShapes(text);
  if (hasEquals && !isCode && COOKIE_JAR.test(text)) return maskNamed('cookie', text);
  const paired = text.includes('name') ? text.replace(NAMED_PAIR, maskPair) : text;
  return maskAssignments(maskKeyShapes(paired), isCode);
}
