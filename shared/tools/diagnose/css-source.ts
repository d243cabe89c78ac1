import { displayPath } from '../../model/source-maps/source-paths.ts';
import { cssOf, declarationsIn, matchScore } from '../../model/styling/declarations.ts';
import type { CssRule, RuleQuery, ServedRule } from '../../model/styling/styling.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { ToolContext } from '../context.ts';

const STYLE_FILES = ['.css', '.scss', '.less', '.pcss', '.vue', '.svelte', '.astro'];

interface StyleSource {
  path: string;
  text: string;
}

/** The declaration that is most like the rule, unless several files have one as good. */
function findIn(
  sources: StyleSource[],
  query: RuleQuery,
  { selector = '' }: CssRule,
): CodeLocation | undefined {
  const found = sources
    .flatMap(({ path, text }) =>
      declarationsIn(cssOf(text, path)).map((declaration) => ({
        path,
        declaration,
        score: matchScore(declaration, query, selector),
      })),
    )
    .filter(({ score }) => score > 0)
    .sort((a, b) => a.score - b.score);
  const best = found.at(-1);
  if (!best || found.some(({ path, score }) => score === best.score && path !== best.path)) return undefined;
  return { url: best.path, line: best.declaration.line + 1, column: best.declaration.column + 1 };
}

async function throughMap(
  context: ToolContext,
  pageUrl: string,
  query: RuleQuery,
  rule: ServedRule,
): Promise<CodeLocation | undefined> {
  if (!rule.map) return undefined;
  const { SourceMap } = await import('../../model/source-maps/source-map.ts');
  const original = new SourceMap(rule.map.text, rule.map.mapUrl).original(rule.map.position, 'call-site');
  if (!original) return undefined;
  const { source, line, column } = original;
  const path = await displayPath(
    source,
    { scriptUrl: rule.location?.url ?? pageUrl, pageUrl },
    context.files,
  );
  // Some maps give only the start of each rule.
  const exact = findIn([{ path, text: source.content ?? '' }], query, rule);
  return exact && (exact.line ?? 0) > line ? exact : { url: path, line: line + 1, column: column + 1 };
}

/**
 * Where a rule was written: by its sheet's source map, else in the file that a dev server named, else in the one
 * style file of the project that has it, since most builds give CSS no map. Failing these, where it is served.
 */
export async function locateRule(
  context: ToolContext,
  pageUrl: string,
  query: RuleQuery,
  rule: ServedRule,
): Promise<CssRule> {
  const { map: _map, devFile, devLine, ...served } = rule;
  const mapped = await throughMap(context, pageUrl, query, rule).catch(() => undefined);
  if (mapped || !rule.selector) return { ...served, location: mapped };
  const named = devFile?.replace(/\?.*/, '');
  const devPath = named && ((await context.files.locate(named)) ?? named);
  const sources = await context.files.readAll(STYLE_FILES);
  const written =
    findIn(
      sources.filter(({ path }) => path === devPath),
      query,
      rule,
    ) ?? findIn(sources, query, rule);
  return {
    ...served,
    location:
      written ??
      (devPath ? { url: devPath, line: devPath.endsWith('.css') ? devLine : undefined } : served.location),
  };
}
