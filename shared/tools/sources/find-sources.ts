import { matchScript } from '../../model/source-maps/match-script.ts';
import type { ScriptInfo } from '../../model/source-maps/scripts.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { ToolContext } from '../context.ts';
import { loadScriptMaps, pathOf } from './script-maps.ts';

export interface FoundSource {
  location: CodeLocation;
  /** The script that the browser ran. */
  script: ScriptInfo;
  /** The original file if the location is mapped, else the script. Nothing if it is gone, or longer than that. */
  readText(mostChars: number): Promise<string | undefined>;
}

/** The source behind each location that is in one of the page's scripts. */
export async function findSources(context: ToolContext, locations: CodeLocation[]): Promise<FoundSource[]> {
  const page = await context.browser.page();
  const running = locations.map((location) => ({ ...location, ...location.generated }));
  const { scripts, pageUrl } = await page.collect.findScripts({
    queries: running.map(({ url, scriptId }) => ({ url, scriptId })),
  });

  const readOriginal = async (path: string, script: ScriptInfo): Promise<string | undefined> => {
    const scriptMap = (await loadScriptMaps(context, page, [script])).get(script);
    if (!scriptMap?.map) return undefined;
    const fileName = path.slice(path.lastIndexOf('/') + 1);
    const isNamed = (url: string): boolean => url.includes(fileName) || url.includes(encodeURI(fileName));
    for (const source of scriptMap.map.sources.filter(({ url }) => isNamed(url)))
      if ((await pathOf(context, scriptMap, source, { scriptUrl: script.url, pageUrl })) === path)
        return source.content;
    return undefined;
  };

  return locations.flatMap((location, index) => {
    const candidates = scripts.filter(({ url }) => url === running[index].url);
    const script = matchScript(running[index], candidates)?.script;
    if (!script) return [];
    const readText = async (mostChars: number): Promise<string | undefined> => {
      if (!location.generated && script.length > mostChars) return undefined;
      const [text] = location.generated
        ? [await readOriginal(location.url, script)]
        : await page.collect.readScripts({ keys: [script.key] });
      return text && text.length <= mostChars ? text : undefined;
    };
    return { location, script, readText };
  });
}
