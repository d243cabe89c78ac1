/** What moves a terminal's cursor, breaks a line or reorders text. Tab and line feed are left to the callers. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const CONTROLS = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: finding them is the point
const BREAKS_OR_CONTROLS = /[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/;

/** A start that Markdown reads as a heading, a fence, a heading's underline or a table, or that we use. */
const STRUCTURE = /^\s{0,40}(?=#{1,6}(?:\s|$)|```|~~~|[=-]+\s*$|\||Verdict:)/;

/** Writes them as `\u001b`, which is also valid inside a JSON string. */
export function escapeControls(text: string): string {
  return text.replace(CONTROLS, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Any text as part of one line. */
export function inline(text: string): string {
  if (!BREAKS_OR_CONTROLS.test(text)) return text;
  return escapeControls(text.replace(/\r?\n/g, '\\n').replaceAll('\t', ' '));
}

/** Any text as the start of a line or a bullet. */
export function lineStart(text: string): string {
  const line = inline(text);
  return STRUCTURE.test(line) ? line.replace(STRUCTURE, '$&\\') : line;
}

/** Any text as a table's cell. Backslashes before a bar are doubled, or they would undo its escape. */
export function tableCell(text: string): string {
  const line = inline(text);
  if (!line.includes('|')) return line;
  return line.replace(/\\+\|?|\|/g, (run) => (run.endsWith('|') ? `${run.slice(0, -1).repeat(2)}\\|` : run));
}

/** So that a page cannot spend the budget on the fence. */
const MAX_FENCE = 12;

function fenceOf(char: '`' | '~', text: string): string {
  let longest = 2;
  if (text.includes(char.repeat(3)))
    for (const [, run] of text.matchAll(char === '`' ? /^[ \t]*(`{3,})/gm : /^[ \t]*(~{3,})/gm))
      longest = Math.max(longest, run.length);
  return char.repeat(longest + 1);
}

/** The lines of any text, and a fence that none of them can close. */
export function fenced(text: string): { lines: string[]; fence: string } {
  const safe = escapeControls(text.includes('\r') ? text.replaceAll('\r\n', '\n') : text);
  for (const char of ['`', '~'] as const) {
    const fence = fenceOf(char, safe);
    if (fence.length <= MAX_FENCE) return { lines: safe.split('\n'), fence };
  }
  return { lines: safe.replace(/^[ \t]*(?=```)/gm, '$&\\').split('\n'), fence: '```' };
}
