import { Attribution } from '../../model/cpu/attribution.ts';
import type { ThreadProfile } from '../../model/cpu/thread-profile.ts';
import { isOwnCode } from '../../model/owners/code-owner.ts';
import { matchScript } from '../../model/source-maps/match-script.ts';
import type { ScriptInfo } from '../../model/source-maps/scripts.ts';
import type { Call } from '../../model/source-maps/written-code.ts';
import { type CodeLocation, isMinified } from '../../report/location.ts';
import type { Page, ToolContext } from '../context.ts';
import { loadScriptMaps, pathOf } from './script-maps.ts';

/** A function that ran for less is in no finding. */
const LEAST_MS = 50;
const MOST_FUNCTIONS = 30;
const MOST_CHARS = 300_000;

async function textOf(
  context: ToolContext,
  page: Page,
  pageUrl: string,
  [{ url, generated }, script]: [CodeLocation, ScriptInfo],
): Promise<string | undefined> {
  if (!generated)
    return script.length > MOST_CHARS
      ? undefined
      : ((await page.collect.readScripts({ keys: [script.key] }))[0] ?? undefined);
  const scriptMap = (await loadScriptMaps(context, page, [script])).get(script);
  if (!scriptMap?.map) return undefined;
  const fileName = url.slice(url.lastIndexOf('/') + 1);
  for (const source of scriptMap.map.sources.filter(
    (one) => !one.ignored && decodeURI(one.url).includes(fileName),
  ))
    if ((await pathOf(context, scriptMap, source, { scriptUrl: script.url, pageUrl })) === url)
      return source.content;
  return undefined;
}

/** By file, the calls that are written where the user's costliest functions are. Samples show few of them. */
export async function readCalls(
  context: ToolContext,
  profile: ThreadProfile,
): Promise<Record<string, Call[]>> {
  const hot = new Attribution(profile)
    .between()
    .functions.filter(({ location, totalMs }) => totalMs >= LEAST_MS && isOwnCode(location))
    .map(({ location }) => location)
    .filter((location) => location.url && (location.generated || !isMinified(location)))
    .slice(0, MOST_FUNCTIONS);
  if (hot.length === 0) return {};
  const page = await context.browser.page();
  const running = hot.map((location) => ({ ...location, ...location.generated }));
  const [{ findCalls }, { scripts, pageUrl }] = await Promise.all([
    import('../../model/source-maps/calls.ts'),
    page.collect.findScripts({ queries: running.map(({ url, scriptId }) => ({ url, scriptId })) }),
  ]);
  const calls = new Map<string, Call[]>();
  const read = new Set<string>();
  for (const [index, location] of hot.entries()) {
    const { script } =
      matchScript(
        running[index],
        scripts.filter(({ url }) => url === running[index].url),
      ) ?? {};
    if (!script || read.has(`${script.key} ${location.url}`)) continue;
    read.add(`${script.key} ${location.url}`);
    const text = await textOf(context, page, pageUrl, [location, script]);
    if (text === undefined || text.length > MOST_CHARS) continue;
    const found = location.generated
      ? findCalls(text, location.url)
      : findCalls(text, 'served.js', { line: script.startLine, column: script.startColumn });
    calls.set(location.url, [...(location.generated ? [] : (calls.get(location.url) ?? [])), ...found]);
  }
  return Object.fromEntries(calls);
}
