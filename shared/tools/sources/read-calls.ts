import { Attribution } from '../../model/cpu/attribution.ts';
import type { ThreadProfile } from '../../model/cpu/thread-profile.ts';
import { isOwnCode } from '../../model/owners/code-owner.ts';
import type { Call } from '../../model/source-maps/written-code.ts';
import { isMinified } from '../../report/location.ts';
import type { ToolContext } from '../context.ts';
import { findSources } from './find-sources.ts';

/** A function that ran for less is in no finding. */
const LEAST_MS = 50;
const MOST_FUNCTIONS = 30;
const MOST_CHARS = 300_000;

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
  const [{ findCalls }, found] = await Promise.all([
    import('../../model/source-maps/calls.ts'),
    findSources(context, hot),
  ]);
  const calls = new Map<string, Call[]>();
  const read = new Set<string>();
  for (const { location, script, readText } of found) {
    if (read.has(`${script.key} ${location.url}`)) continue;
    read.add(`${script.key} ${location.url}`);
    const text = await readText(MOST_CHARS);
    if (text === undefined) continue;
    const written = location.generated
      ? findCalls(text, location.url)
      : findCalls(text, 'served.js', { line: script.startLine, column: script.startColumn });
    calls.set(location.url, [...(location.generated ? [] : (calls.get(location.url) ?? [])), ...written]);
  }
  return Object.fromEntries(calls);
}
