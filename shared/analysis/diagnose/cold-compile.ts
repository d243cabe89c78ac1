import { duration } from '../../base/units.ts';
import type { NetworkRequest } from '../../model/network/request.ts';
import { isDevBuild } from '../../model/owners/build.ts';
import { WARNING } from './thresholds.ts';

/** Less than this between two loads is noise. */
const COMPILING_MS = 250;

/** The longest that the server took over anything but a script, which no rule blames on a development server. */
function slowestAnswerMs(requests: NetworkRequest[]): number {
  return requests.reduce(
    (most, { resourceType, phases }) =>
      resourceType === 'script' ? most : Math.max(most, phases?.wait ?? 0),
    0,
  );
}

/**
 * A development server compiles a route when it is first asked for it, which looks just like a slow handler.
 * Only a second load tells them apart.
 */
export function mayHaveCompiled(requests: NetworkRequest[]): boolean {
  return isDevBuild({ requests }) && slowestAnswerMs(requests) >= WARNING.requestMs;
}

export function describeSecondLoad(first: NetworkRequest[], second: NetworkRequest[]): string | undefined {
  const slowerMs = slowestAnswerMs(first) - slowestAnswerMs(second);
  if (slowerMs < COMPILING_MS) return undefined;
  return `This is a second load: in the first, the dev server took ${duration(slowerMs)} longer, as it does when it compiles.`;
}
