import { type CodeLocation, TOP_LEVEL } from '../../report/location.ts';
import { isOwnCode } from '../owners/code-owner.ts';
import { addTo, largestFirst } from './attribution.ts';
import { NO_SPOT, type Spot, type ThreadProfile } from './thread-profile.ts';

const MOST_SPOTS = 500;

const holdsModules = ({ functionName }: CodeLocation): boolean => !functionName || functionName === TOP_LEVEL;

/** The spots that are worth mapping, costliest first: those in the user's code or among modules. */
export function hottestSpots({ frames, nodeFrame, spots, sampleSpot, sampleMs }: ThreadProfile): Spot[] {
  const msBySpot = new Map<number, number>();
  sampleSpot.forEach((spot, sample) => {
    if (spot !== NO_SPOT) addTo(msBySpot, spot, sampleMs[sample]);
  });
  const matters = frames.map((frame) => holdsModules(frame) || isOwnCode(frame));
  return largestFirst(msBySpot)
    .map(([spot]) => spots[spot])
    .filter(({ node }) => matters[nodeFrame[node]])
    .slice(0, MOST_SPOTS);
}

/**
 * A bundler joins the top levels of all modules, and a minifier pastes functions into them, so V8 sees one
 * nameless function. This gives each original function or module in it a node of its own again, located at its
 * hottest line. `spots` are mapped already. It works in place.
 */
export function separateInlinedCode(profile: ThreadProfile, spots: Spot[]): void {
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
  spots.forEach((spot) => {
    const [host, original] = [frames[nodeFrame[spot.node]], spot.location];
    if (!holdsModules(host) || !original.generated || (original.url === host.url && !original.functionName))
      return;
    const functionName = original.functionName ?? TOP_LEVEL;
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
  for (const [spot, node] of nodeBySpot) spot.node = node;
  profile.nodeParent = Int32Array.from(nodeParent);
  profile.nodeFrame = Int32Array.from(nodeFrame);
  profile.sampleSpot.forEach((spot, sample) => {
    const node = spot === NO_SPOT ? undefined : nodeBySpot.get(profile.spots[spot]);
    if (node === undefined) return;
    profile.sampleNode[sample] = node;
  });
}
