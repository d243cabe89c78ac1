import type { Leak, Suspect } from '../../analysis/leak/leak.ts';
import { groupBy } from '../../base/collections.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { Page, ToolContext } from '../context.ts';
import { mapNamesOnPage } from '../heap/map-names.ts';
import { mapLocations } from '../sources/map-locations.ts';

/** Stacks share most of their frames, so each place is mapped once. */
async function mapInPlace(
  context: ToolContext,
  locations: (CodeLocation | undefined)[],
  position: 'function-start' | 'call-site',
): Promise<string[]> {
  const given = [...new Set(locations)].filter((location) => location !== undefined);
  const places = [...groupBy(given, (at) => `${at.url} ${at.scriptId} ${at.line}:${at.column}`).values()];
  const mapped = await mapLocations(
    context,
    places.map(([first]) => ({ ...first })),
    position,
  );
  places.forEach((alike, index) => {
    for (const location of alike) Object.assign(location, mapped.locations[index]);
  });
  return mapped.notes;
}

/** Puts original files, lines and names into what was seen of the suspects, in place. Gives notes on missing maps. */
export async function locateSuspects(context: ToolContext, suspects: Suspect[]): Promise<string[]> {
  const frames = suspects.flatMap(({ stack, write }) => [...(stack ?? []), ...(write?.stack ?? [])]);
  const functions = suspects.flatMap(({ location, definition, write }) => [
    location,
    definition,
    write?.value?.callback,
    ...(write?.components ?? []),
  ]);
  const notes = [
    ...(await mapInPlace(
      context,
      frames.map(({ location }) => location),
      'call-site',
    )),
    ...(await mapInPlace(context, functions, 'function-start')),
  ];
  const names = new Map<string | undefined, string>();
  for (const suspect of suspects) {
    const { generated, functionName } = suspect.definition ?? {};
    if (!generated || !functionName) continue;
    suspect.label = functionName;
    if (suspect.kind === 'class') names.set(suspect.key, functionName);
  }
  for (const { write } of suspects)
    if (write?.value) write.value.name = names.get(write.value.classKey) ?? write.value.name;
  return notes;
}

/** The same for what the snapshots show. A leak that only they show takes its name from its definition. */
export async function locateLeaks(context: ToolContext, page: Page, leaks: Leak[]): Promise<string[]> {
  const generatedNames = leaks.map(({ definitions }) => definitions[0]?.functionName);
  const notes = [
    ...(await mapInPlace(
      context,
      leaks.flatMap(({ definitions }) => definitions),
      'function-start',
    )),
    ...(await mapNamesOnPage(
      context,
      page,
      leaks.map(({ retainers, kept }) => [retainers, kept]),
    )),
  ];
  leaks.forEach((leak, index) => {
    const [generated, original] = [generatedNames[index], leak.definitions[0]?.functionName];
    if (leak.counter || !generated || !original) return;
    if (leak.what === generated) leak.what = original;
    if (leak.what === `function ${generated}`) leak.what = `function ${original}`;
  });
  return notes;
}
