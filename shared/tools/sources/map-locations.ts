import { messageOf } from '../../base/pen-error.ts';
import { isInPackage } from '../../model/owners/code-owner.ts';
import { packageAt } from '../../model/owners/packages.ts';
import type { Position } from '../../model/source-maps/lines.ts';
import type { MappedLocations } from '../../model/source-maps/mapped-locations.ts';
import { matchScript, type ScriptMatch, withScriptUrl } from '../../model/source-maps/match-script.ts';
import type { ScriptInfo, ScriptQuery } from '../../model/source-maps/scripts.ts';
import type { OriginalPosition, PositionKind, SourceMap } from '../../model/source-maps/source-map.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Page, ToolContext } from '../context.ts';
import {
  describeMapProblems,
  isWorthMapping,
  loadScriptMaps,
  pathOf,
  type ScriptMap,
} from './script-maps.ts';

const ASSUMED =
  'Some code was no longer loaded, so it was mapped as its file is now; an edit since would shift those lines.';
const BUSY =
  'A thread of the page was too busy to list its scripts, so some positions may be in generated code.';

const WEBPACK_EVAL =
  "Lines in webpack:// files are those of the compiled module. Set webpack's devtool to eval-source-map for the original ones.";

/**
 * `brief` is for the thousands of frames in a recording, the most important first. It leaves large libraries
 * unmapped, and stops parsing the others' sources for the names of functions after this many characters.
 */
type Effort = 'thorough' | 'brief';
const BRIEF_LIBRARY_CHARS = 1_200_000;
/** A name for one function is not worth parsing more generated code than this. */
const MOST_GENERATED_CHARS = 1_000_000;

const isMappable = ({ url, line, scriptId, generated }: CodeLocation): boolean =>
  line !== undefined && !generated && Boolean(url || scriptId);

const unmapped = (location: CodeLocation): CodeLocation =>
  isInPackage(location.url) ? { ...location, ignored: true } : location;

/** Without the original's text, the name is what the map says of the identifier that names the generated function. */
async function nameFromGenerated(
  page: Page,
  scriptMap: ScriptMap,
  { script, position }: ScriptMatch,
): Promise<string | undefined> {
  if (script.length > MOST_GENERATED_CHARS) return undefined;
  scriptMap.generated ??= Promise.all([
    import('../../model/source-maps/source-map.ts'),
    page.collect.readScripts({ keys: [script.key] }).catch(() => []),
  ]).then(([{ Outline }, [text]]) => Outline.of(text ?? undefined, 'generated.js'));
  const outline = await scriptMap.generated;
  const nameAt = outline?.around(outline.lines.offsetOf(position))?.nameAt;
  return outline && nameAt !== undefined
    ? scriptMap.map?.nameAt(outline.lines.positionOf(nameAt))
    : undefined;
}

async function matchAll(page: Page, given: CodeLocation[]) {
  const queries = new Map<string, ScriptQuery>();
  for (const { url, scriptId } of given.filter(isMappable))
    queries.set(`${scriptId} ${url}`, { url, scriptId });
  const list = await page.collect.findScripts({ queries: [...queries.values()] });
  const byUrl = new Map<string, ScriptInfo[]>();
  for (const script of list.scripts) {
    if (!byUrl.has(script.url)) byUrl.set(script.url, []);
    byUrl.get(script.url)?.push(script);
  }
  const locations = given.map((location) => withScriptUrl(location, list.scripts));
  const matches = locations.map((location) =>
    isMappable(location) ? matchScript(location, byUrl.get(location.url) ?? []) : undefined,
  );
  return { ...list, locations, matches };
}

async function mapAll(
  context: ToolContext,
  given: CodeLocation[],
  kind: PositionKind,
  effort: Effort,
): Promise<MappedLocations> {
  const page = await context.browser.page();
  const { locations, matches, pageUrl, unanswered } = await matchAll(page, given);
  const scripts = [...new Set(matches.flatMap((match) => match?.script ?? []))];
  const maps = await loadScriptMaps(
    context,
    page,
    effort === 'brief' ? scripts.filter(isWorthMapping) : scripts,
  );
  let assumed = false;
  let libraryChars = effort === 'brief' ? BRIEF_LIBRARY_CHARS : Number.POSITIVE_INFINITY;

  const find = (map: SourceMap, position: Position, name?: string): OriginalPosition | undefined => {
    const nearest = map.nearest(position, kind);
    if (nearest?.source.ignored && !map.isParsed(nearest.source)) {
      const chars = nearest.source.content?.length ?? 0;
      if (chars > libraryChars) return { owner: { name }, ...nearest };
      libraryChars -= chars;
    }
    return map.original(position, kind, name);
  };

  const mapOne = async (location: CodeLocation, match?: ScriptMatch): Promise<CodeLocation> => {
    const scriptMap = match && maps.get(match.script);
    if (!match || !scriptMap?.map) return unmapped(location);
    // A script's top level is reported as a nameless function at its first character. In a bundle that is
    // every module's top level, not the first module's.
    const { line, column } = match.position;
    const topLevel = kind === 'function-start' && line === 0 && column === 0 && !location.functionName;
    if (topLevel && scriptMap.map.sources.length > 1) return unmapped(location);
    const original = topLevel
      ? scriptMap.map.sources[0] && {
          source: scriptMap.map.sources[0],
          line,
          column,
          owner: { name: undefined },
        }
      : find(scriptMap.map, match.position, location.functionName);
    if (!original)
      return scriptMap.map.isPrelude(match.position) ? { ...location, ignored: true } : unmapped(location);
    assumed ||= match.assumed;
    return {
      url: await pathOf(context, scriptMap, original.source, { scriptUrl: location.url, pageUrl }),
      line: original.line + 1,
      column: original.column + 1,
      functionName: original.owner
        ? original.owner.name
        : ((await nameFromGenerated(page, scriptMap, match)) ?? location.functionName),
      scriptId: location.scriptId,
      ignored: original.source.ignored || packageAt(location.url) !== undefined || undefined,
      generated: { url: location.url, line: location.line ?? 1, column: location.column ?? 1 },
    };
  };
  const mapped = await Promise.all(locations.map((location, index) => mapOne(location, matches[index])));
  const notes = [
    ...describeMapProblems(maps, pageUrl),
    ...(unanswered ? [BUSY] : []),
    ...(assumed ? [ASSUMED] : []),
    ...(mapped.some(({ url, ignored }) => !ignored && url.startsWith('webpack://')) ? [WEBPACK_EVAL] : []),
  ];
  return { locations: mapped, notes: notes.length > 0 ? [notes.join(' ')] : [] };
}

/**
 * Maps generated positions in the call's page to original files, lines and function names.
 * `position` says what they point at: the start of a function (profiles, heaps) or a spot inside one (stacks).
 * It fails only when the call is stopped.
 */
export async function mapLocations(
  context: ToolContext,
  locations: CodeLocation[],
  position: PositionKind,
  effort: Effort = 'thorough',
): Promise<MappedLocations> {
  if (!locations.some(isMappable)) return { locations: locations.map(unmapped), notes: [] };
  try {
    return await mapAll(context, locations, position, effort);
  } catch (error) {
    context.signal.throwIfAborted();
    const [what] = messageOf(error).split('\n');
    return { locations: locations.map(unmapped), notes: [`Source maps were not applied: ${what}`] };
  }
}
