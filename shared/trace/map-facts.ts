import { locationKey, type ThreadProfile } from '../cpu/thread-profile.ts';
import type { CodeLocation } from '../report/location.ts';
import type { MappedLocations } from '../source-maps/map-locations.ts';
import type { PositionKind } from '../source-maps/source-map.ts';
import type { TraceFacts } from './facts.ts';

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

/** In place. */
export function mapThreads(threads: ThreadProfile[], mapper: Mapper): Promise<string[]> {
  return mapLists(
    threads.map(({ frames }) => frames),
    'function-start',
    mapper,
  );
}

/** In place. */
export async function mapFacts(facts: TraceFacts, mapper: Mapper): Promise<void> {
  const stacks = (fromSamples: boolean): CodeLocation[][] =>
    facts.reflowSites.filter((site) => site.fromSamples === fromSamples).map(({ stack }) => stack);
  const starts = [...facts.threads.map(({ profile }) => profile.frames), ...stacks(true)];
  const sites = [...stacks(false), ...facts.requests.map(({ stack }) => stack)];
  const notes = [
    ...(await mapLists(starts, 'function-start', mapper)),
    ...(await mapLists(sites, 'call-site', mapper)),
  ];
  facts.notes.push(...notes.slice(0, 1));
}
