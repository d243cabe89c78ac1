import type { CodeLocation } from '../../report/location.ts';
import { hottestSpots, separateInlinedCode } from '../cpu/inlined-code.ts';
import { locationKey, ROOT, type ThreadProfile } from '../cpu/thread-profile.ts';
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

/** The frames' indexes, costliest first, since a mapper may take less trouble over the last. */
function hottestFrames({ frames, nodeFrame, nodeParent, sampleNode, sampleMs }: ThreadProfile): number[] {
  const nodeMs = new Float64Array(nodeFrame.length);
  const frameMs = new Float64Array(frames.length);
  for (const [sample, node] of sampleNode.entries()) nodeMs[node] += sampleMs[sample];
  for (let node = nodeFrame.length - 1; node >= 0; node--) {
    frameMs[nodeFrame[node]] += nodeMs[node];
    if (nodeParent[node] !== ROOT) nodeMs[nodeParent[node]] += nodeMs[node];
  }
  return [...frames.keys()].sort((a, b) => frameMs[b] - frameMs[a]);
}

/** In place. Gives at most one note. */
export async function mapThreads(
  threads: ThreadProfile[],
  mapper: Mapper,
  more: Record<PositionKind, CodeLocation[][]> = { 'function-start': [], 'call-site': [] },
): Promise<string[]> {
  const ranked = threads.map(hottestFrames);
  const starts = threads.map(({ frames }, index) => ranked[index].map((frame) => frames[frame]));
  const notes = await mapLists([...starts, ...more['function-start']], 'function-start', mapper);
  threads.forEach(({ frames }, index) => {
    for (const [rank, frame] of ranked[index].entries()) frames[frame] = starts[index][rank];
  });
  const spots = threads.map(hottestSpots);
  const places = spots.map((list) => list.map(({ location }) => location));
  notes.push(...(await mapLists([...places, ...more['call-site']], 'call-site', mapper)));
  threads.forEach((thread, index) => {
    for (const [rank, spot] of spots[index].entries()) spot.location = places[index][rank];
    separateInlinedCode(thread, spots[index]);
  });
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
