/**
 * What a header's, field's or parameter's name says about its value.
 * `likely` is masked in a URL or when the value looks random; `in-url` only when both hold.
 */
export type Secrecy = 'authorization' | 'cookie' | 'set-cookie' | 'password' | 'secret' | 'likely' | 'in-url';

/** Every name that the rules accept holds one of these, so text without them needs no closer look. */
export const NAME_HINTS =
  'token|secret|pass|pwd|key|auth|sess|cookie|credential|sig|jwt|csrf|xsrf|sid|code|otp|cvv|cvc|bearer';

const HINT = new RegExp(NAME_HINTS, 'i');

/** Words that may follow without changing what the value is. */
const TRAILING =
  /(_(value|hash|raw|plain|base|b64|confirm|confirmation|again|repeat|old|new|header|string|str|v?\d+))+$|\d+$/;

const RULES: [RegExp, Secrecy | undefined][] = [
  [/^cookie_value$/, 'password'],
  [/(^|_)authorization$/, 'authorization'],
  [/^set_cookies?$/, 'set-cookie'],
  [/(^|_)cookies?$/, 'cookie'],
  [/(page|continuation|cancel|cancellation|design)_?token$/, undefined],
  [/(passwords?|passwd|passphrase|passcode)$|(^|_)(pwd|otp|cvv|cvc)$/, 'password'],
  [/(token|secrets?|credentials?|jwt|csrf|xsrf|bearer|sess(ion)?_?id)$/, 'secret'],
  [
    /(api|access|secret|private|signing|encryption|license|subscription|auth|session|master|functions|app)_?keys?$/,
    'secret',
  ],
  [/^x_auth$|(auth|authorization)_code$|^code_verifier$/, 'secret'],
  [/(^|_)(auth|oauth|authentication|session|sess|sid|sig|signature|pass|tokens)$/, 'likely'],
  [/^(key|code)$/, 'in-url'],
];

const MAX_NAME_CHARS = 100;

export function secrecyOf(name: string): Secrecy | undefined {
  if (name.length > MAX_NAME_CHARS || !HINT.test(name)) return undefined;
  if (/^\/|:\/\//.test(name)) return undefined;
  const words = name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '_')
    .replace(/^_|_$/g, '');
  const stem = words.replace(TRAILING, '');
  return RULES.find(([pattern]) => pattern.test(words) || pattern.test(stem))?.[1];
}

/** Settings that secret-sounding names often hold, as in `credentials: "include"`. */
export function isHarmless(value: string): boolean {
  return /^(|true|false|null|undefined|none|include|omit|same-origin|\$\{.{0,80}\}|\{…\})$/i.test(value);
}

/** One word, with a digit or too long to be language. */
export function looksRandom(value: string, minChars = 8): boolean {
  return value.length >= minChars && !/\s/.test(value) && (/\d/.test(value) || value.length >= 24);
}
