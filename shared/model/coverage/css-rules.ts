import { Usage, type Weight } from './usage.ts';

export interface SheetCoverage extends Weight {
  /** A document's `<style>` elements are counted together, under its URL. */
  url: string;
  inline: boolean;
  rules: number;
  unusedRules: number;
}

/** From its selector to its closing brace. */
export interface StyleRule {
  start: number;
  end: number;
}

/** Comments, strings, unquoted URLs and escapes, inside which a brace means nothing; then what does matter. */
export const CSS_TOKEN =
  /\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]|\\[\s\S])*"?|'(?:[^'\\\n]|\\[\s\S])*'?|url\([^'")]*\)?|\\[\s\S]|[{};]|[^\s{};"'\\/u]+|\S/gi;

/** Blocks whose inner blocks are not style rules. */
const OPAQUE = /^(?:@(?:-\w+-)?(?:keyframes|font-feature-values|page|function)|--)/i;

/** The style rules of a sheet, nested ones too. The browser reports only those that matched. */
export function findStyleRules(css: string): StyleRule[] {
  const rules: StyleRule[] = [];
  const open: { rule?: StyleRule; opaque: boolean }[] = [];
  let preludeStart: number | undefined;
  for (const { 0: token, index } of css.matchAll(CSS_TOKEN)) {
    if (token.startsWith('/*')) continue;
    if (token === '{') {
      const start = preludeStart ?? index;
      const opaque = open.at(-1)?.opaque || OPAQUE.test(css.slice(start, start + 40));
      const rule = opaque || css[start] === '@' ? undefined : { start, end: css.length };
      if (rule) rules.push(rule);
      open.push({ rule, opaque });
    } else if (token === '}') {
      const rule = open.pop()?.rule;
      if (rule) rule.end = index + 1;
    }
    preludeStart = token === '{' || token === '}' || token === ';' ? undefined : (preludeStart ?? index);
  }
  return rules;
}

/** Only style rules can be unused. The browser does not track fonts, keyframes or comments. */
export function weighSheet(
  css: string,
  usedStarts: ReadonlySet<number>,
): Omit<SheetCoverage, 'url' | 'inline'> {
  const ranges = findStyleRules(css).map((rule) => ({ ...rule, used: usedStarts.has(rule.start) }));
  const unusedRules = ranges.filter(({ used }) => !used).length;
  return { ...new Usage(css, ranges, 'used').weigh(), rules: ranges.length, unusedRules };
}
