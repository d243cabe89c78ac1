import type { CodeLocation } from '../../report/location.ts';
import { addTo, largestFirst } from './attribution.ts';
import { NO_SPOT, type Spot, type ThreadProfile } from './thread-profile.ts';

const MOST_SPOTS = 500;

/** The spots that are worth mapping, costliest first. */
export function hottestSpots({ spots, sampleSpot, sampleMs }: ThreadProfile): Spot[] {
  const msBySpot = new Map<number, number>();
  sampleSpot.forEach((spot, sample) => {
    if (spot !== NO_SPOT) addTo(msBySpot, spot, sampleMs[sample]);
  });
  return largestFirst(msBySpot)
    .slice(0, MOST_SPOTS)
    .map(([spot]) => spots[spot]);
}

/**
 * A bundler joins the top levels of all modules, and a minifier pastes functions into them, so V8 sees one
 * nameless function. This gives each original function or module in it a node of its own again, located at its
 * hottest line. `originals` are the mapped positions of `spots`. It works in place.
 */
export function separateInlinedCode(profile: ThreadProfile, spots: Spot[], originals: CodeLocation[]): void {
  const { frames } = profile;
  const nodeParent = [...profile.nodeParent];
  const nodeFrame = [...profile.nodeFrame];
  const added = new Map<string, number>();
  const once = (key: string, add: () => number): number => {
    const index = added.get(key) ?? add();
    added.set(key, index);
    return index;
  };
  const nodeBySpot = new Map<Spot, number>();
  spots.forEach((spot, index) => {
    const [host, original] = [frames[nodeFrame[spot.node]], originals[index]];
    if (host.functionName || !original.generated || (original.url === host.url && !original.functionName))
      return;
    const functionName = original.functionName ?? '(top level)';
    const frame = once(
      `${original.url}\n${functionName}`,
      () => frames.push({ ...original, functionName }) - 1,
    );
    const addNode = (): number => {
      nodeParent.push(spot.node);
      return nodeFrame.push(frame) - 1;
    };
    nodeBySpot.set(spot, once(`${spot.node} ${frame}`, addNode));
  });
  profile.nodeParent = Int32Array.from(nodeParent);
  profile.nodeFrame = Int32Array.from(nodeFrame);
  profile.sampleSpot.forEach((spot, sample) => {
    const node = spot === NO_SPOT ? undefined : nodeBySpot.get(profile.spots[spot]);
    if (node === undefined) return;
    profile.sampleNode[sample] = node;
    profile.sampleSpot[sample] = NO_SPOT;
  });
}
