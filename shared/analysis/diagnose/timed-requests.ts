import { endedAt, type NetworkRequest } from '../../model/network/request.ts';
import type { Recording, TimedRequest } from './recording.ts';

/** A navigation's request is stamped in another process than its time origin, so it may seem to come first. */
const CLOCK_SLACK_MS = 20;

function foldRedirects(requests: NetworkRequest[], timeOrigin: number, endMs: number): TimedRequest[] {
  const arrivingAt = new Map<string, NetworkRequest[]>();
  return requests.flatMap((request) => {
    const hops = arrivingAt.get(request.url) ?? [];
    arrivingAt.delete(request.url);
    if (request.redirectUrl) {
      arrivingAt.set(request.redirectUrl, [...hops, request]);
      return [];
    }
    const { startedAt, blocking, initiator } = hops[0] ?? request;
    const finishMs =
      request.durationMs === undefined
        ? Math.max(endMs, startedAt - timeOrigin)
        : endedAt(request) - timeOrigin;
    return [{ ...request, blocking, initiator, hops, startMs: startedAt - timeOrigin, endMs: finishMs }];
  });
}

/** Puts requests on the page's clock. `endMs` is when the recording ended. */
export function timeRequests(
  all: NetworkRequest[],
  timeOrigin: number,
  endMs: number,
): Pick<Recording, 'document' | 'earlierDocuments' | 'requests'> {
  const timed = foldRedirects(
    all.filter((request) => request.context !== 'iframe' && request.resourceType !== 'preflight'),
    timeOrigin,
    endMs,
  );
  const documents = timed.filter(
    ({ resourceType, state }) => resourceType === 'document' && state !== 'canceled',
  );
  const document = documents.findLast((request) => request.status !== undefined);
  return {
    document,
    earlierDocuments: documents.filter(
      (request) => request !== document && request.startMs < -CLOCK_SLACK_MS,
    ),
    requests: timed.filter(
      (request) => request.resourceType !== 'document' && request.startMs >= (document?.startMs ?? 0),
    ),
  };
}
