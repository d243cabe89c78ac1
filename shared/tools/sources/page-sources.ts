import { plural } from '../../base/units.ts';
import type { ScriptInfo } from '../../model/source-maps/scripts.ts';
import type { Page, ToolContext } from '../context.ts';
import { describeMapProblems, loadScriptMaps, pathOf, type ScriptMap } from './script-maps.ts';

/** An original file, from the map of the script that it was built into. */
export interface SourceFile {
  path: string;
  content?: string;
  ignored: boolean;
  script: ScriptInfo;
}

export interface PageSources {
  page: Page;
  pageUrl: string;
  scripts: ScriptInfo[];
  maps: Map<ScriptInfo, ScriptMap>;
  /** The user's own code first. A file that is built into several scripts is here once for each. */
  files: SourceFile[];
  notes: string[];
}

/** The page's scripts and their original files. `wanted` spares loading the maps of the other scripts. */
export async function loadPageSources(
  context: ToolContext,
  wanted: (script: ScriptInfo) => boolean = () => true,
): Promise<PageSources> {
  const page = await context.browser.page();
  const { pageUrl, scripts: all, unanswered } = await page.collect.listScripts();
  const scripts = all.filter(wanted);
  const maps = await loadScriptMaps(context, page, scripts);
  const files = await Promise.all(
    [...maps].flatMap(([script, scriptMap]) =>
      (scriptMap.map?.sources ?? []).map(async (source) => {
        const path = await pathOf(context, scriptMap, source, { scriptUrl: script.url, pageUrl });
        return { path, content: source.content, ignored: source.ignored, script };
      }),
    ),
  );
  files.sort(
    (a, b) => Number(a.ignored) - Number(b.ignored) || Number(a.path > b.path) - Number(a.path < b.path),
  );
  const busy = unanswered > 0 ? [`The scripts of ${plural(unanswered, 'busy thread')} are missing.`] : [];
  return { page, pageUrl, scripts, maps, files, notes: [...busy, ...describeMapProblems(maps, pageUrl)] };
}

/** The first of each set of files with one path and one content. */
export function distinctFiles(files: SourceFile[]): SourceFile[] {
  const contents = new Map<string, Set<string | undefined>>();
  return files.filter(({ path, content }) => {
    const seen = contents.get(path) ?? new Set();
    contents.set(path, seen);
    return !seen.has(content) && seen.add(content);
  });
}
