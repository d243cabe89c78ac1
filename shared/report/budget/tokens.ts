/**
 * Estimates o200k tokens in one pass and with no vocabulary. It splits text as the tokenizer does, into words,
 * groups of three digits and runs of marks, and charges more for letters that do not read like a word.
 * The weights lean high: tokens.test.ts holds them against the real tokenizer.
 */
const COST = {
  word: 1,
  lateLetter: 0.19,
  letterPastAnyWord: 0.12,
  clusteredConsonant: 0.45,
  rareLetter: 0.4,
  capitalInRun: 0.3,
  letterInNoise: 0.2,
  digitGroup: 1,
  mark: 0.75,
  furtherMark: 0.45,
  repeatedMark: 0.2,
  blank: 0.12,
  lineBreak: 0.8,
  unpunctuatedIdeograph: 1,
};

/** By the last UTF-16 unit of each range. */
const SCRIPT_COSTS: [last: number, cost: number][] = [
  [0x036f, 1], // accented Latin, which also splits its word
  [0x06ff, 0.45], // Greek, Cyrillic, Armenian, Hebrew, Arabic
  [0x08ff, 2],
  [0x0e7f, 0.6], // Indic scripts, Thai
  [0x1dff, 2],
  [0x1eff, 0.4], // Vietnamese
  [0x206f, 1], // punctuation
  [0x2fff, 2], // symbols
  [0x30ff, 0.9], // CJK punctuation, kana
  [0x4dff, 3],
  [0x9fff, 1.1], // ideographs
  [0xabff, 3],
  [0xd7ff, 1], // Hangul
  [0xdfff, 1.4], // each half of an emoji
  [0xfeff, 3],
  [0xffff, 1], // full-width forms
];

const [NONE, LOWER, UPPER, DIGIT, BLANK, MARK, FOREIGN] = [0, 1, 2, 3, 4, 5, 6];

const SHORT_WORD = 5;
const LONGEST_WORD = 16;
/** Real sentences pause sooner. A longer run is of rare characters, which take two tokens. */
const LONGEST_PHRASE = 20;

const letterSet = (letters: string): number =>
  [...letters].reduce((set, c) => set | (1 << (c.charCodeAt(0) & 31)), 0);
const VOWELS = letterSet('aeiouy');
const RARE = letterSet('jkqxz');

function kindOf(code: number): number {
  if (code >= 0x80) return FOREIGN;
  if (code >= 0x61 && code <= 0x7a) return LOWER;
  if (code >= 0x41 && code <= 0x5a) return UPPER;
  if (code >= 0x30 && code <= 0x39) return DIGIT;
  return code === 0x20 ? BLANK : MARK;
}

function scriptCost(code: number): number {
  for (const [last, cost] of SCRIPT_COSTS) if (code <= last) return cost;
  return 1;
}

/** An estimate for one line, its line break included. */
export function estimateLineTokens(line: string): number {
  let tokens = COST.lineBreak;
  let previous = NONE;
  let run = 0;
  let consonants = 0;
  // Switches between letters, capitals and digits since the last blank or mark. Hashes and Base64 have many.
  let switches = 0;
  for (let i = 0; i < line.length; i++) {
    const code = line.charCodeAt(i);
    const kind = kindOf(code);
    const continues = kind === previous || (kind === LOWER && previous === UPPER);
    run = continues ? run + 1 : 1;
    if (kind === BLANK || kind === MARK) switches = 0;
    else if (!continues) switches += previous === DIGIT ? 2 : 1;

    if (kind === LOWER || kind === UPPER) {
      const bit = 1 << (code & 31);
      consonants = bit & VOWELS ? 0 : continues ? consonants + 1 : 1;
      if (!continues) tokens += COST.word;
      else {
        if (run > SHORT_WORD) tokens += COST.lateLetter;
        if (run > LONGEST_WORD) tokens += COST.letterPastAnyWord;
        if (consonants > 2) tokens += COST.clusteredConsonant;
        if (bit & RARE) tokens += COST.rareLetter;
        if (kind === UPPER) tokens += COST.capitalInRun;
        if (switches > 4) tokens += COST.letterInNoise;
      }
    } else if (kind === DIGIT) {
      // A blank joins the word after it, but never a number.
      if (run % 3 === 1) tokens += COST.digitGroup * (previous === BLANK ? 2 : 1);
    } else if (kind === MARK) {
      tokens += !continues
        ? COST.mark
        : code === line.charCodeAt(i - 1)
          ? COST.repeatedMark
          : COST.furtherMark;
    } else if (kind === BLANK) {
      if (continues) tokens += run === 2 ? 1 : COST.blank;
    } else {
      const isIdeograph = code >= 0x4e00 && code <= 0xd7ff;
      if (!isIdeograph) run = 0;
      tokens += scriptCost(code) + (run > LONGEST_PHRASE ? COST.unpunctuatedIdeograph : 0);
    }
    previous = kind;
  }
  return Math.max(1, Math.round(tokens));
}

/** The sum over its lines, so that a budget can be spent line by line. */
export function estimateTokens(text: string): number {
  let tokens = 0;
  for (const line of text.split('\n')) tokens += estimateLineTokens(line);
  return tokens;
}
