/** Quoted text, an escaped character, or the `>>>` between two parts. */
const TOKEN = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\\.|>>>+/g;
const REF = /^\[?(?:ref=|@)?((?:f\d+)?e\d+)\]?$/;

/** The parts of `host >>> inner`. Each is looked for inside the one before: in its shadow root, its frame or its children. */
export function selectorParts(selector: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (const { 0: token, index } of selector.matchAll(TOKEN)) {
    if (!token.startsWith('>')) continue;
    parts.push(selector.slice(start, index));
    start = index + token.length;
  }
  return [...parts, selector.slice(start)].map((part) => part.trim());
}

/** The outline's ref that a selector is, however a model has wrapped it. */
export const refIn = (selector: string): string | undefined => REF.exec(selector.trim())?.[1];
