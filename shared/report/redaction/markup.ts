import { maskNamed } from './mask-named.ts';
import { type Secrecy, secrecyOf } from './secret-names.ts';

/** A form field, or a setting in XML such as `<add key="…" value="…">`. */
const FIELD = /<[\w:.-]{1,60}\s[^<>]{0,4096}>/g;
const NAMING = /\s(?:name|id|type|key)=\\?["']?([\w[\].:-]{1,100})/gi;
const VALUE = /(\s(?:value|content)=)(?:(\\?["'])(.*?)\2|([^\s"'>]+))/i;
const ELEMENT =
  /(<([\w:.-]{1,60})(\s[^<>]{0,1024})?>(?:\s{0,80}<!\[CDATA\[)?)([^<]{1,8192}?)(?=(?:\]\]>\s{0,80})?<\/\2>)/g;

/** Elements whose content is the value of what an attribute names. */
const SETTING = /^(textarea|property|prop|param|parameter|entry|setting|variable|field|header)$/i;
/** Fields whose value is fixed by the page. */
const BUTTON = /^<button|\stype=\\?["']?(checkbox|radio|submit|button)/i;

function secrecyByAttributes(attributes: string): Secrecy | undefined {
  return [...attributes.matchAll(NAMING)].map(([, name]) => secrecyOf(name)).find(Boolean);
}

function maskField(tag: string): string {
  const secrecy = VALUE.test(tag) && !BUTTON.test(tag) && secrecyByAttributes(tag);
  if (!secrecy) return tag;
  return tag.replace(VALUE, (_, lead: string, quote = '', quoted?: string, bare = '') => {
    return lead + quote + maskNamed(secrecy, quoted ?? bare) + quote;
  });
}

function maskElement(found: string, start: string, name: string, attributes = '', content = ''): string {
  const secrecy = secrecyOf(name) ?? (SETTING.test(name) ? secrecyByAttributes(attributes) : undefined);
  return secrecy && content.trim() ? start + maskNamed(secrecy, content) : found;
}

/** Hides the values of secret form fields, whatever the order of their attributes, and of secret XML elements. */
export function maskMarkup(text: string): string {
  return text.includes('<') ? text.replace(FIELD, maskField).replace(ELEMENT, maskElement) : text;
}
