import type { Protocol } from 'devtools-protocol';
import { plural } from '../../base/units.ts';
import { weighSources } from '../../model/coverage/attribute.ts';
import type { ModuleCoverage, ScriptCoverage, ScriptWeights } from '../../model/coverage/script-weights.ts';
import { mergeByName, mostUnusedFirst, sumWeights, Usage, type Weight } from '../../model/coverage/usage.ts';
import { codeOwnerOf } from '../../model/owners/code-owner.ts';
import { SEVERAL } from '../../model/owners/packages.ts';
import { thirdPartyOf } from '../../model/owners/third-party.ts';
import { withoutInlineMap } from '../../model/source-maps/map-comment.ts';
import type { ScriptInfo } from '../../model/source-maps/scripts.ts';
import { findDuplicatedModules } from '../../model/trace/duplicated-modules.ts';
import type { Page, ToolContext } from '../context.ts';
import { holdingScripts } from './hold-scripts.ts';
import { readPackageUses } from './package-uses.ts';
import {
  describeMapProblems,
  isWorthMapping,
  loadScriptMaps,
  pathOf,
  readScripts,
  type ScriptMap,
} from './script-maps.ts';

export interface WeighedPage extends ScriptWeights, Weight {
  pageUrl: string;
  notes: string[];
}

export interface Weighing {
  /** What ran. Without it only sizes are given. */
  ran?: Protocol.Profiler.ScriptCoverage[];
  /** For a page that has just been recorded, whose scripts need not be listed again. */
  justScanned?: boolean;
  /** With it every script is read. Otherwise only bundles are, and in the rest a character counts as a byte. */
  onRead?(script: ScriptInfo, code: string): void;
}

const JUST_SCANNED_MS = 60_000;
/** A smaller script is not worth reading to divide it among its sources. */
const LEAST_BUNDLE_CHARS = 20_000;
/** webpack's development build evaluates each module as a script of its own, from a string in the bundle. */
const EVALUATED_MODULE = /^webpack(?:-internal)?:/;

function libraryAt(path: string): Omit<ModuleCoverage, keyof Weight> | undefined {
  const { kind, name } = codeOwnerOf(path);
  return name && name !== SEVERAL ? { name, kind, isPackage: true } : undefined;
}

function usageOf(text: string, functions: Protocol.Profiler.FunctionCoverage[] = []): Usage {
  const ranges = functions.flatMap(({ ranges }) =>
    ranges.map(({ startOffset, endOffset, count }) => ({
      start: startOffset,
      end: endOffset,
      used: count > 0,
    })),
  );
  return new Usage(text, ranges, 'unused');
}

async function weighScript(
  context: ToolContext,
  pageUrl: string,
  [script, scriptMap]: [ScriptInfo, ScriptMap | undefined],
  usage: Usage,
  text?: string,
): Promise<ScriptCoverage> {
  const { url, startLine, startColumn } = script;
  const whole = usage.weigh();
  const library = libraryAt(url);
  const modules: ModuleCoverage[] = library ? [{ ...whole, ...library }] : [];
  if (!library && scriptMap?.map) {
    const { map } = scriptMap;
    const parts = text
      ? weighSources(text, usage, map)
      : map.sources.slice(0, 1).map((source) => [source, whole] as const);
    for (const [source, weight] of parts) {
      const part = libraryAt(source.url) ?? {
        name: await pathOf(context, scriptMap, source, { scriptUrl: url, pageUrl }),
        kind: 'user',
        isPackage: false,
      };
      modules.push({ ...weight, ...part });
    }
  }
  const inline = startLine > 0 || startColumn > 0;
  return { ...whole, url, inline, modules: mergeByName(modules, ({ name }) => name) };
}

/** Two frames that load one file download it once, so it counts once, as the frame that used more of it. */
function countOnce(scripts: ScriptCoverage[]): ScriptCoverage[] {
  const files = scripts.filter(({ inline }) => !inline).sort(mostUnusedFirst);
  const inline = scripts.filter((script) => script.inline);
  return [
    ...new Map(files.map((file) => [file.url, file])).values(),
    ...mergeByName(inline, ({ url }) => url),
  ].sort(mostUnusedFirst);
}

/** Divides the page's scripts among the packages and files that they were built from. */
export async function weighScripts(context: ToolContext, weighing: Weighing): Promise<WeighedPage> {
  const page = await context.browser.page();
  return holdingScripts(page, () => weighPage(context, page, weighing));
}

async function weighPage(
  context: ToolContext,
  page: Page,
  { ran, justScanned, onRead }: Weighing,
): Promise<WeighedPage> {
  const list = await page.collect.listScripts({ maxAgeMs: justScanned ? JUST_SCANNED_MS : 0 });
  const { pageUrl } = list;
  const named = list.scripts.filter(({ url }) => url !== '');
  const evaluates = named.some(({ url }) => EVALUATED_MODULE.test(url));
  const onThread = named.filter(({ thread }) => thread === 'page');
  const scripts = onThread.filter(
    ({ url, hasMap }) => !evaluates || hasMap || EVALUATED_MODULE.test(url) || libraryAt(url),
  );
  const maps = await loadScriptMaps(
    context,
    page,
    scripts.filter(
      (script) =>
        !libraryAt(script.url) &&
        isWorthMapping(script) &&
        !thirdPartyOf({ pageUrl, requests: scripts }, script.url),
    ),
  );
  const functionsById = new Map(ran?.map(({ scriptId, functions }) => [scriptId, functions]));
  const isBundle = (script: ScriptInfo): boolean =>
    script.codeLength >= LEAST_BUNDLE_CHARS && (maps.get(script)?.map?.sources.length ?? 0) > 1;
  const weighed: ScriptCoverage[] = [];
  const weigh = async (script: ScriptInfo, text?: string): Promise<void> => {
    const usage = usageOf(text ?? ' '.repeat(script.codeLength), functionsById.get(script.scriptId));
    weighed.push(await weighScript(context, pageUrl, [script, maps.get(script)], usage, text));
  };
  for await (const [script, code] of readScripts(page, onRead ? scripts : scripts.filter(isBundle))) {
    await weigh(script, withoutInlineMap(code));
    onRead?.(script, code);
  }
  for (const script of onRead ? [] : scripts.filter((one) => !isBundle(one))) await weigh(script);

  const counted = countOnce(weighed);
  const packages = new Set(counted.flatMap(({ modules }) => modules.map(({ name }) => name)));
  const elsewhere = named.length - onThread.length;
  return {
    ...sumWeights(counted),
    ...(await readPackageUses(context, { maps, pageUrl }, packages)),
    pageUrl,
    scripts: counted,
    duplicates: findDuplicatedModules(
      new Map([...maps].flatMap(([{ url }, { map }]) => (map ? [[url, map]] : []))),
    ),
    hasCoverage: ran !== undefined && (counted.length > 0 || list.unanswered === 0),
    notes: [
      ...(elsewhere > 0
        ? [`Not measured: ${plural(elsewhere, 'script')} in workers and cross-site frames.`]
        : []),
      ...(list.unanswered > 0
        ? [`The scripts of ${plural(list.unanswered, 'busy thread')} are missing.`]
        : []),
      ...describeMapProblems(maps, pageUrl),
    ],
  };
}
