import type { PathStep } from '../../analysis/heap/paths/path.ts';
import type { Declarations } from '../../analysis/heap/reports/declarations.ts';
import type { Slot } from '../../base/slots.ts';
import { Lines, type Position } from '../../model/source-maps/lines.ts';
import { matchScript } from '../../model/source-maps/match-script.ts';
import type { ScriptInfo } from '../../model/source-maps/scripts.ts';
import type { OriginalPosition } from '../../model/source-maps/source-map.ts';
import type { Page, ToolContext } from '../context.ts';
import { loadScriptMaps, pathOf, type ScriptMap } from '../sources/script-maps.ts';

interface Parsed {
  lines: Lines;
  declarations: Declarations;
}

/** Parsing takes about a second for this much. */
const MAX_SCRIPT_CHARS = 4_000_000;
const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*/u;

/** Kept for as long as the script's map is. */
const PARSED: Slot<WeakMap<ScriptMap, Promise<Parsed | undefined>>> = { create: () => new WeakMap() };

async function parseScript(page: Page, { key, length }: ScriptInfo): Promise<Parsed | undefined> {
  if (length > MAX_SCRIPT_CHARS) return undefined;
  const [text] = await page.collect.readScripts({ keys: [key] });
  const { Declarations } = await import('../../analysis/heap/reports/declarations.ts');
  return text ? { lines: new Lines(text), declarations: new Declarations(text) } : undefined;
}

/** Many maps have no `names`, so the name is read from the original text. */
function identifierAt({ source, ...position }: OriginalPosition): string | undefined {
  if (source.content === undefined) return undefined;
  const offset = new Lines(source.content).offsetOf(position);
  const word = IDENTIFIER.exec(source.content.slice(offset, offset + 100))?.[0];
  return word && !/^(const|let|var|function|class|export|import|async)$/.test(word) ? word : undefined;
}

const startsSegment = ({ map }: ScriptMap, { line, column }: Position): boolean =>
  map?.mappings[line]?.some(([start]) => start === column) ?? false;

async function mapVariable(
  context: ToolContext,
  page: Page,
  step: PathStep,
  scripts: ScriptInfo[],
): Promise<void> {
  const { location, member = '' } = step;
  const generated = { line: 1, ...location, ...location?.generated, url: scriptUrlOf(step) };
  const match = matchScript(
    generated,
    scripts.filter(({ url }) => url === generated.url),
  );
  if (!match || match.assumed) return;
  const scriptMap = (await loadScriptMaps(context, page, [match.script])).get(match.script);
  if (!scriptMap?.map) return;
  const cache = context.state.get(PARSED);
  if (!cache.has(scriptMap))
    cache.set(
      scriptMap,
      parseScript(page, match.script).catch(() => undefined),
    );
  const parsed = await cache.get(scriptMap);
  const offset = parsed?.declarations.find(
    member,
    step.kind === 'closure' ? parsed.lines.offsetOf(match.position) : undefined,
  );
  if (!parsed || offset === undefined) return;
  const position = parsed.lines.positionOf(offset);
  const original = startsSegment(scriptMap, position)
    ? scriptMap.map.original(position, 'call-site')
    : undefined;
  if (!original) return;
  step.member = scriptMap.map.nameAt(position) ?? identifierAt(original) ?? member;
  // A bundle puts its modules into one scope, which all its functions hold whether they use the variable or not.
  if (step.kind === 'closure' && scriptMap.map.isTopLevel(original))
    Object.assign(step, { kind: 'variable', owner: 'module' });
  if (step.kind !== 'variable') return;
  step.location = {
    url: await pathOf(context, scriptMap, original.source, {
      scriptUrl: generated.url,
      pageUrl: page.info.url,
    }),
    line: original.line + 1,
    column: original.column + 1,
    ignored: original.source.ignored || undefined,
  };
}

const scriptUrlOf = ({ location }: PathStep): string => location?.generated?.url ?? location?.url ?? '';

/**
 * Gives minified variables in retainer paths their original names, and a module's variable the line that
 * declares it. In place, before or after the steps' locations are mapped. What cannot be mapped stays.
 */
export async function mapVariables(context: ToolContext, page: Page, steps: PathStep[]): Promise<void> {
  const named = steps.filter(
    (step) => ['closure', 'variable'].includes(step.kind) && step.member && scriptUrlOf(step),
  );
  if (named.length === 0) return;
  try {
    const queries = [...new Set(named.map(scriptUrlOf))].map((url) => ({ url }));
    const { scripts } = await page.collect.findScripts({ queries });
    for (const step of named) await mapVariable(context, page, step, scripts);
  } catch {
    // Mapping the locations has already reported what is wrong with the maps.
    context.signal.throwIfAborted();
  }
}
