import { isHarmless, looksRandom, type Secrecy } from './secret-names.ts';
import { isWording } from './wording.ts';

export const MASK = '[masked]';

const SCHEME = /^(Bearer|Basic|Digest|Token|Negotiate|NTLM|OAuth|DPoP|ApiKey|AWS4-HMAC-SHA256) +/i;

/** The length of the `Bearer ` before a credential. It stays, since it says how the page signs in. */
export function schemeLength(value: string): number {
  return SCHEME.exec(value)?.[0].length ?? 0;
}

function maskCookie(pair: string): string {
  const equals = pair.indexOf('=');
  if (equals >= 0) return equals === pair.length - 1 ? pair : pair.slice(0, equals + 1) + MASK;
  return looksRandom(pair.trim()) ? MASK : pair;
}

/** Hides a value because of its name. Cookies keep their names and attributes. */
export function maskNamed(secrecy: Secrecy, value: string, inUrl = false): string {
  if (isHarmless(value) || isWording(value)) return value;
  switch (secrecy) {
    case 'authorization':
      return value.slice(0, schemeLength(value)) + MASK;
    case 'cookie':
      return value.replace(/[^;\n]+/g, maskCookie);
    case 'set-cookie':
      // The browser joins repeated headers with line breaks; fetch's Headers joins them with commas.
      return value.replace(/^[^;\n]+|(?<=, )[\w.-]{1,100}=[^;\n]*/gm, maskCookie);
    case 'likely':
      return inUrl || looksRandom(value) ? MASK : value;
    case 'in-url':
      return inUrl && looksRandom(value, 16) ? MASK : value;
    case 'digits':
      return /^\d[\d +-]{2,}\d$/.test(value) ? MASK : value;
    default:
      return MASK;
  }
}
