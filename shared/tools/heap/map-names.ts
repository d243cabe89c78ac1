import type { PathStep } from '../../analysis/heap/paths/path.ts';
import type { Capture } from '../../model/captures/capture.ts';
import { recordedCaptures } from '../../model/heap/recorded.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Page, ToolContext } from '../context.ts';

/** A class, a function or a step of a path: its `name` or `owner` is that of the code at `location`. */
interface Located {
  location: CodeLocation;
  name?: string;
  owner?: string;
}

const isLocated = (value: object): value is Located => 'location' in value && value.location !== undefined;

const isStep = (part: Located): part is Located & PathStep => 'ownerId' in part;

function findLocated(value: unknown, found = new Set<Located>()): Set<Located> {
  if (typeof value !== 'object' || value === null) return found;
  if (isLocated(value)) found.add(value);
  for (const member of Object.values(value)) findLocated(member, found);
  return found;
}

/**
 * Puts original files, lines and names into an analysis result, in place, when the capture is of the client's
 * live page. A file from disk is left as it is: asking for a page could launch a browser. Returns notes.
 */
export async function mapNames(context: ToolContext, capture: Capture, result: unknown): Promise<string[]> {
  const { targetId } = capture.meta;
  if (targetId === undefined || !context.state.get(recordedCaptures).has(capture.id)) return [];
  if (findLocated(result).size === 0) return [];
  const page = await context.browser.page().catch(() => context.signal.throwIfAborted());
  if (page?.info.targetId !== targetId)
    return ['The tab that this was recorded in is not selected, so source maps were not applied.'];
  return mapNamesOnPage(context, page, result);
}

/** The same, for a result that is known to be of this page. */
export async function mapNamesOnPage(context: ToolContext, page: Page, result: unknown): Promise<string[]> {
  const located = [...findLocated(result)];
  if (located.length === 0) return [];
  const { mapLocations } = await import('../sources/map-locations.ts');
  const { locations, notes } = await mapLocations(
    context,
    located.map(({ location }) => location),
    'function-start',
  );
  for (const [index, part] of located.entries()) {
    const generatedName = part.location.functionName ?? '(anonymous)';
    const original = locations[index];
    part.location = original;
    if (!original.generated || !original.functionName) continue;
    if (part.owner === generatedName) part.owner = original.functionName;
    if (part.name === generatedName) part.name = original.functionName;
    if (part.name === `function ${generatedName}`) part.name = `function ${original.functionName}`;
  }
  const { mapVariables } = await import('./map-variables.ts');
  await mapVariables(context, page, located.filter(isStep));
  return notes;
}
