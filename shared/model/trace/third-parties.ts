import { addTo, largestFirst } from '../cpu/attribution.ts';
import { ROOT, type ThreadProfile } from '../cpu/thread-profile.ts';
import { append } from './slices.ts';
import type { ThirdParty, TraceRequest } from './summary.ts';

/** Main-thread time goes to the script of the innermost frame that has one. */
export function measureThirdParties(
  main: ThreadProfile,
  requests: Pick<TraceRequest, 'url' | 'transferBytes' | 'thirdParty'>[],
  thirdPartyOf: (url: string) => string | undefined,
): ThirdParty[] {
  const urlOfNode: string[] = [];
  main.nodeParent.forEach((parent, node) => {
    urlOfNode[node] = main.frames[main.nodeFrame[node]].url || (parent === ROOT ? '' : urlOfNode[parent]);
  });
  const msByUrl = new Map<string, number>();
  main.sampleNode.forEach((node, index) => {
    addTo(msByUrl, urlOfNode[node], main.sampleMs[index]);
  });
  const costs = new Map<string, { url: string; ms?: number; transferBytes?: number }[]>();
  for (const [url, ms] of largestFirst(msByUrl)) {
    const name = thirdPartyOf(url);
    if (name) append(costs, name, { url, ms });
  }
  for (const { url, transferBytes = 0, thirdParty } of requests.toSorted(
    (a, b) => (b.transferBytes ?? 0) - (a.transferBytes ?? 0),
  ))
    if (thirdParty) append(costs, thirdParty, { url, transferBytes });
  return [...costs]
    .map(([name, parts]) => ({
      name,
      url: parts[0].url,
      requests: parts.filter((part) => part.transferBytes !== undefined).length,
      transferBytes: parts.reduce((sum, part) => sum + (part.transferBytes ?? 0), 0),
      mainThreadMs: parts.reduce((sum, part) => sum + (part.ms ?? 0), 0),
    }))
    .sort((a, b) => b.mainThreadMs - a.mainThreadMs || b.transferBytes - a.transferBytes);
}
