/**
 * What a header's, field's or parameter's name says about its value.
 * `likely` is masked in a URL or when the value looks random; `in-url` only when both hold; `digits` when it is a number.
 */
export type Secrecy =
  'authorization' | 'cookie' | 'set-cookie' | 'password' | 'secret' | 'likely' | 'in-url' | 'digits';

/** Every name that the rules accept holds one of these, so text without them needs no closer look. */
export const NAME_HINTS =
  'token|secret|pass|pwd|key|auth|sess|cookie|credential|sig|jwt|csrf|xsrf|sid|code|otp|cvv|cvc|bearer|wp.?nonce|ticket|appid|saml|assertion|pin|card\\[?|mnemonic|seed|hmac';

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
  [
    /^(show|hide|change|remember|save|has|forgot|use|requires?)_password$|(^|_)(max|min|num|total)_(\w+_)?tokens$/,
    undefined,
  ],
  [
    /(^|_)(pin|pin_code|(credit_?)?card_?(number|no)|(verification|security|sms|mfa|otp|2fa|time|login)_code)$/,
    'digits',
  ],
  [/(^|_)(db|smtp|mail|ftp|user|admin|login)_pass$/, 'password'],
  [/(^|_)(mnemonic|seed_phrase|(recovery|backup)_(codes?|phrase|key))$/, 'password'],
  [/(passwords?|passwd|passphrase|passcode)$|(^|_)(pwd|[th]?otp|cvv|cvc)$/, 'password'],
  [/(token|secrets?|credentials?|jwt|csrf|xsrf|bearer|sess(ion)?_?id)$/, 'secret'],
  [
    /(api|access|secret|private|signing|encryption|license|subscription|auth|session|master|functions|app)_?keys?$/,
    'secret',
  ],
  [
    /^x_auth$|(auth|authorization|device)_code$|^code_verifier$|wp_?nonce$|^saml_?response$|^(client_)?assertion$/,
    'secret',
  ],
  [/(^|_)(auth|oauth|authentication|session|sess|sid|sig|signature|hmac|pass|tokens)$/, 'likely'],
  [/^(key|code|ticket|appid)$/, 'in-url'],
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

/** Fields that describe the credential that they are in, as in a schema or a token's details. */
const DESCRIPTIVE =
  /^(type|kind|format|name|symbol|title|label|description|message|placeholder|status|scopes?|provider|expir(es|y|ation)\w*|\w+(At|_at))$/;

/** What the name of an object says about one of its fields. */
export function secrecyWithin(above: Secrecy | undefined, key: string): Secrecy | undefined {
  if (above === 'likely') return /^(id|value|access|refresh)$/.test(key) ? above : undefined;
  return DESCRIPTIVE.test(key) ? undefined : above;
}

/** Settings that secret-sounding names often hold, as in `credentials: "include"`. */
export function isHarmless(value: string): boolean {
  return /^(|true|false|null|undefined|none|on|off|yes|no|include|omit|same-origin|\$\{.{0,80}\}|\{…\})$/i.test(
    value,
  );
}

/** One word, with a digit or too long to be language. */
export function looksRandom(value: string, minChars = 8): boolean {
  return value.length >= minChars && !/\s/.test(value) && (/\d/.test(value) || value.length >= 24);
}
