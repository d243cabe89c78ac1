import { maskNamed } from './mask-named.ts';
import { secrecyOf } from './secret-names.ts';

const FIELD = /<(?:input|meta)\s[^<>]{0,4096}>/gi;
const NAMING = /\s(?:name|id|type)=\\?["']?([\w[\].:-]{1,100})/gi;
const VALUE = /(\s(?:value|content)=)(?:(\\?["'])(.*?)\2|([^\s"'>]+))/i;
const ELEMENT = /<([\w:.-]{1,60})>([^<]{1,8192})(?=<\/\1>)/g;

function maskField(tag: string): string {
  const secrecy = [...tag.matchAll(NAMING)].map(([, name]) => secrecyOf(name)).find(Boolean);
  if (!secrecy) return tag;
  return tag.replace(VALUE, (_, lead: string, quote = '', quoted?: string, bare = '') => {
    return lead + quote + maskNamed(secrecy, quoted ?? bare) + quote;
  });
}

function maskElement(found: string, name: string, content: string): string {
  const secrecy = secrecyOf(name);
  return secrecy ? `<${name}>${maskNamed(secrecy, content)}` : found;
}

/** Hides the values of secret form fields, whatever the order of their attributes, and of secret XML elements. */
export function maskMarkup(text: string): string {
  return text.includes('<') ? text.replace(FIELD, maskField).replace(ELEMENT, maskElement) : text;
}
