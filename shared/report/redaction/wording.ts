const SUBJECT =
  /(?:(?:this|the|your|a|an|that) )?(?:(?:new|old|current|access|refresh|api|auth|csrf|reset|provided) )?(?:field|value|input|string|passwords?|token|key|secret|code|credentials|it)(?: field| confirmation)? /;
const FAULT =
  /required|invalid|incorrect|wrong|missing|expired|revoked|empty|blank|mandatory|malformed|too (?:short|long|weak|common|small|big|simple|similar)|not (?:valid|set|found|provided|allowed|correct|strong)/;
const DEMAND =
  /(?:must|should|needs to|has to) (?:not )?(?:be (?:at|between|longer|shorter|more|less|a valid|a string|provided|set|different|empty|\d)|contain|have at|match|include)|(?:can ?not|can['’]t|may not) be (?:blank|empty|null|the same)|do(?:es)?(?: not|n['’]t) match|at (?:least|most) \d|(?:min|max)(?:imum)? \d|(?:please )?(?:enter|provide|choose|confirm) (?:a|an|your|the) /;

/** How a validation message starts. It is matched from the first word, which keeps passphrases out. */
const MESSAGE = new RegExp(
  `^(?:${SUBJECT.source})?(?:(?:(?:is|are|was|has) )?(?:${FAULT.source})(?:$|[.,!:;]| (?:\\(|or |and |field|password|token|credentials))|${DEMAND.source})`,
  'i',
);

/** A form's label, as in a file of translations: `Confirm password`, `API key`. */
const LABEL =
  /^(?=[A-Z])(?:(?:[Ff]orgot|[Cc]onfirm|[Rr]epeat|[Rr]eset|[Cc]hange|[Ss]how|[Hh]ide|[Nn]ew|[Oo]ld|[Cc]urrent|[Yy]our|[Aa]ccess|[Cc]lient|API) )*(?:[Pp]assword|[Tt]oken|[Kk]ey|[Ss]ecret)[?:]?$/;

const MAX_MESSAGE_CHARS = 300;

/** Words and small numbers, with nothing among them that could be a credential. */
function isPlainLanguage(text: string): boolean {
  if (text.length > MAX_MESSAGE_CHARS) return false;
  return !/[a-z]\d|\d[a-z]|\d{4}|[a-z][A-Z]|[A-Za-z]{24}/.test(text);
}

/** What is said about a credential under its name, rather than the credential. */
export function isWording(value: string): boolean {
  return isPlainLanguage(value) && (MESSAGE.test(value) || LABEL.test(value));
}

/** Whether a log line or a paragraph goes on with a message, as after `password: `. */
export function startsWithMessage(text: string): boolean {
  return MESSAGE.test(text) && isPlainLanguage(text.split(/\s/, 1)[0]);
}

/** A phrase in any language. It could be a passphrase, so this counts only where messages are expected. */
export function isPhrase(value: string): boolean {
  return isPlainLanguage(value) && /\p{L}\s+\p{L}|\p{Lo}{4}/u.test(value);
}

/** Frameworks give a field's errors as a list of sentences. */
export function isSentence(value: string): boolean {
  return /[.。!]$/.test(value) && isPhrase(value);
}

/** The name of an object that holds a message for each field. */
export function holdsMessages(name: string): boolean {
  return /(errors?|validations?|violations|messages|labels|translations|hints|placeholders|modelstate)$/i.test(
    name,
  );
}
