import type { Slot } from '../../base/slots.ts';
import { clip, plural } from '../../base/units.ts';
import { codeOwnerOf, isInPackage } from '../../model/owners/code-owner.ts';
import { SEVERAL } from '../../model/owners/packages.ts';
import type { OriginalSource } from '../../model/source-maps/original-source.ts';
import type { MapLoad, ScriptInfo } from '../../model/source-maps/scripts.ts';
import type { Outline, SourceMap } from '../../model/source-maps/source-map.ts';
import { displayPath } from '../../model/source-maps/source-paths.ts';
import { shortUrl } from '../../report/location.ts';
import type { Page, ToolContext } from '../context.ts';

const MAX_CACHE_BYTES = 256_000_000;
const MAX_CACHE_ENTRIES = 10_000;

/** What one message from the extension carries, in characters of script. A map is a few times its script. */
const BATCH_CHARS = 4_000_000;
const BATCH_SCRIPTS = 250;

/** A script's source map, or why it has none. Both are missing if the script names no map. */
export interface ScriptMap {
  map?: SourceMap;
  problem?: string;
  paths: Map<OriginalSource, Promise<string>>;
  /** The generated code's functions, worked out only when the map has no source text to name them from. */
  generated?: Promise<Outline | undefined>;
}

/** Least recently used first. */
const CACHE: Slot<Map<string, ScriptMap>> = { create: () => new Map() };

/** By script key, so that two questions at once fetch a map once. */
const LOADING: Slot<Map<string, Promise<unknown>>> = { create: () => new Map() };

function* batches(scripts: ScriptInfo[]): Generator<ScriptInfo[]> {
  let batch: ScriptInfo[] = [];
  let chars = 0;
  for (const script of scripts) {
    if (batch.length >= BATCH_SCRIPTS || (batch.length > 0 && chars + script.length > BATCH_CHARS)) {
      yield batch;
      batch = [];
      chars = 0;
    }
    batch.push(script);
    chars += script.length;
  }
  if (batch.length > 0) yield batch;
}

/** A library's map takes seconds to load from this size on, and its address already says whose code it is. */
const LARGE_LIBRARY_CHARS = 300_000;

/** False for a script that holds nothing of the user's, and whose map would add too little for its cost. */
export function isWorthMapping({ url, length }: ScriptInfo): boolean {
  const { kind, name } = codeOwnerOf(url);
  if (kind === 'dev-server') return false;
  return kind === 'user' || name === SEVERAL || length < LARGE_LIBRARY_CHARS;
}

const keysOf = (scripts: ScriptInfo[]): { keys: string[] } => ({ keys: scripts.map(({ key }) => key) });

async function decode(load: MapLoad): Promise<ScriptMap> {
  const paths = new Map();
  if (!('text' in load)) return { paths, problem: 'problem' in load ? load.problem : undefined };
  const { SourceMap } = await import('../../model/source-maps/source-map.ts');
  try {
    return { paths, map: new SourceMap(load.text, load.mapUrl) };
  } catch {
    return { paths, problem: 'its map is damaged' };
  }
}

function evict(cache: Map<string, ScriptMap>): void {
  let totalBytes = [...cache.values()].reduce((sum, { map }) => sum + (map?.memoryBytes ?? 0), 0);
  for (const [key, { map }] of cache) {
    // The newest stays whatever its size: a page with one huge bundle needs the cache most.
    if (cache.size === 1 || (totalBytes <= MAX_CACHE_BYTES && cache.size <= MAX_CACHE_ENTRIES)) return;
    totalBytes -= map?.memoryBytes ?? 0;
    cache.delete(key);
  }
}

async function loadMissing(
  context: ToolContext,
  page: Page,
  scripts: ScriptInfo[],
): Promise<Map<ScriptInfo, ScriptMap>> {
  const cache = context.state.get(CACHE);
  const found = new Map<ScriptInfo, ScriptMap>();
  const missing: ScriptInfo[] = [];
  for (const script of scripts.filter(({ hasMap }) => hasMap)) {
    const cached = cache.get(script.key);
    if (cached) found.set(script, cached);
    else missing.push(script);
  }
  for (const batch of batches(missing)) {
    context.progress('Loading source maps');
    const loads = await page.collect.loadSourceMaps(keysOf(batch));
    for (const [index, load] of loads.entries()) found.set(batch[index], await decode(load));
  }
  for (const [{ key }, scriptMap] of found) {
    cache.delete(key);
    cache.set(key, scriptMap);
  }
  evict(cache);
  return found;
}

/** The maps of those scripts that name one, fetched once for each load of a script. */
export async function loadScriptMaps(
  context: ToolContext,
  page: Page,
  scripts: ScriptInfo[],
): Promise<Map<ScriptInfo, ScriptMap>> {
  const loading = context.state.get(LOADING);
  const earlier = Promise.allSettled(new Set(scripts.map(({ key }) => loading.get(key))));
  const loaded = earlier.then(() => loadMissing(context, page, scripts));
  for (const { key } of scripts) loading.set(key, loaded);
  try {
    return await loaded;
  } finally {
    for (const { key } of scripts) if (loading.get(key) === loaded) loading.delete(key);
  }
}

export function forgetScriptMaps(context: ToolContext): void {
  context.state.get(CACHE).clear();
}

/** The code of each script that is still loaded. */
export async function* readScripts(page: Page, scripts: ScriptInfo[]): AsyncGenerator<[ScriptInfo, string]> {
  for (const batch of batches(scripts)) {
    const texts = await page.collect.readScripts(keysOf(batch));
    for (const [index, text] of texts.entries()) if (text !== null) yield [batch[index], text];
  }
}

export function pathOf(
  context: ToolContext,
  { paths }: ScriptMap,
  source: OriginalSource,
  from: { scriptUrl: string; pageUrl: string },
): Promise<string> {
  const path = paths.get(source) ?? displayPath(source, from, context.files);
  paths.set(source, path);
  return path;
}

/** One line for however many maps could not be used. A library's is not missed, since its frames are folded. */
export function describeMapProblems(maps: Map<ScriptInfo, ScriptMap>, pageUrl: string): string[] {
  const failed = [...maps].filter(([{ url }, { problem }]) => problem && !isInPackage(url));
  if (failed.length === 0) return [];
  const [{ url }, { problem }] = failed[0];
  const others = failed.length > 1 ? ` and ${plural(failed.length - 1, 'other script')}` : '';
  const name = clip(shortUrl(url, pageUrl), 80) || 'an unnamed script';
  return [`No source map for ${name} (${problem})${others}: positions there are in generated code.`];
}
