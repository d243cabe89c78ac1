import { MASK } from './mask-named.ts';
import { type Secrecy, secrecyOf } from './secret-names.ts';

const NAME_END =
  /(?:token|secret|passw(?:or)?d|pwd|key|session|jwt|csrf|code|otp|credentials?|authorization)(?:[ _-]?id)?/;
const LINK =
  / (?:is|was|now|value|set|to|as|provided|received|used|found|generated|created|refreshed|updated|saved|stored|for(?: [\w@.-]{1,40}){1,2}(?=:| is))/;

/** A name, a few linking words or a sign, and the next word, which is looked at but left for the next match. */
const MENTION = new RegExp(
  `(${NAME_END.source})["'\\]]?(?:${LINK.source}){0,3}(?: ?(?:[:=,→-]|[-=]{1,3}>|>{1,3}))?\\s{1,4}["'\`]?(?=([^\\s"'\`<>,;()[\\]{}]{4,4096}))`,
  'gi',
);
const WORDS_BEFORE = /(?:[A-Za-z]+ )?[\w-]*$/;
const LOOK_BACK_CHARS = 40;

/** Paths, URLs, files, addresses, selectors, dates, amounts, error codes and `name=value`. */
const ORDINARY =
  /^[./#@]|:\/\/|\.[a-z]{1,4}(:\d+)*$|^[a-z]+[#.][a-z]|^\d{4}-\d\d-|^v?\d[\d.:]*[a-zA-Z]{0,3}$|^[A-Z\d]+(_[A-Z\d]+)+$|^\w{1,20}=[^=]/;

/** Letters, capitals and digits take turns more often than in any word or identifier. */
function looksGenerated(word: string, minChars: number): boolean {
  if (word.length < minChars) return false;
  const turns = word.match(/[a-z](?=\d)|\d(?=[a-z])/gi)?.length ?? 0;
  const humps = word.match(/[a-z][A-Z]/g)?.length ?? 0;
  return turns >= 2 || (word.length >= 16 && (/\d{4}/.test(word) || humps * 5 >= word.length));
}

/** Nothing but a space ties the word to the name, so it has to look the part as well. */
function isCredential(secrecy: Secrecy | undefined, word: string): boolean {
  if (!secrecy || secrecy === 'in-url') return false;
  if (/^\d+$/.test(word)) return secrecy === 'digits' || (secrecy === 'password' && word.length >= 6);
  if (ORDINARY.test(word)) return false;
  if (secrecy === 'password' && word.length >= 6 && /\d/.test(word)) return true;
  return (
    looksGenerated(word, secrecy === 'likely' ? 16 : 8) ||
    (secrecy === 'secret' && word.length >= 10 && /\d{3}/.test(word))
  );
}

/** Hides a credential that follows its name in a sentence, or as the next argument of `console.log`. */
export function maskMentions(text: string): string {
  let masked = '';
  let copied = 0;
  MENTION.lastIndex = 0;
  for (let match = MENTION.exec(text); match; match = MENTION.exec(text)) {
    const [whole, ending, next] = match;
    const lead = WORDS_BEFORE.exec(text.slice(Math.max(0, match.index - LOOK_BACK_CHARS), match.index))?.[0];
    const name = `${lead}${ending}`;
    const word = next.replace(/[.:]$/, '');
    if (/^unexpected /i.test(name) || !isCredential(secrecyOf(name), word)) continue;
    const start = match.index + whole.length;
    masked += text.slice(copied, start) + MASK;
    copied = start + word.length;
    MENTION.lastIndex = copied;
  }
  return copied === 0 ? text : masked + text.slice(copied);
}
