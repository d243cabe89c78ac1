import type { CodeLocation } from '../../report/location.ts';
import { hottestSpots, separateInlinedCode } from '../cpu/inlined-code.ts';
import { locationKey, type ThreadProfile } from '../cpu/thread-profile.ts';
import type { MappedLocations } from '../source-maps/mapped-locations.ts';
import type { PositionKind } from '../source-maps/source-map.ts';
import type { TraceFacts } from './facts.ts';
import { stacksIn } from './rendering.ts';

export type Mapper = (locations: CodeLocation[], position: PositionKind) => Promise<MappedLocations>;

/** Replaces the locations in each list with their originals. Gives the mapper's notes. */
async function mapLists(lists: CodeLocation[][], position: PositionKind, mapper: Mapper): Promise<string[]> {
  const distinct = new Map(lists.flat().map((location) => [locationKey(location), location]));
  const { locations, notes } = await mapper([...distinct.values()], position);
  const mapped = new Map([...distinct.keys()].map((key, index) => [key, locations[index]]));
  for (const list of new Set(lists))
    for (const [index, location] of list.entries())
      list[index] = mapped.get(locationKey(location)) ?? location;
  return notes;
}

/** In place. Gives at most one note. */
export async function mapThreads(
  threads: ThreadProfile[],
  mapper: Mapper,
  more: Record<PositionKind, CodeLocation[][]> = { 'function-start': [], 'call-site': [] },
): Promise<string[]> {
  const spots = threads.map(hottestSpots);
  const places = spots.map((list) => list.map(({ location }) => location));
  const starts = [...threads.map(({ frames }) => frames), ...more['function-start']];
  const notes = [
    ...(await mapLists(starts, 'function-start', mapper)),
    ...(await mapLists([...places, ...more['call-site']], 'call-site', mapper)),
  ];
  for (const [index, thread] of threads.entries()) separateInlinedCode(thread, spots[index], places[index]);
  return notes.slice(0, 1);
}

/** In place. */
export async function mapFacts(facts: TraceFacts, mapper: Mapper): Promise<void> {
  const stacks = (fromSamples: boolean): CodeLocation[][] =>
    facts.reflowSites.filter((site) => site.fromSamples === fromSamples).map(({ stack }) => stack);
  const notes = await mapThreads(
    facts.threads.map(({ profile }) => profile),
    mapper,
    {
      'function-start': stacks(true),
      'call-site': [
        ...stacks(false),
        ...stacksIn(facts.rendering),
        ...facts.requests.map(({ stack }) => stack),
        ...new Set(facts.turns.flatMap(({ timer }) => (timer ? [timer.stack] : []))),
      ],
    },
  );
  facts.notes.push(...notes);
}
