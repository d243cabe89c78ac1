import { sumOf } from '../../../base/collections.ts';
import { bytes, count } from '../../../base/units.ts';
import { findDuplicates } from '../../../model/network/duplicates.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import { type Cause, NOTICEABLE_MS, OFF_PATH_SHARE, type Rule, severityOf } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { wasted } from '../estimate.ts';
import { nameRequest, nameSome } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import { isFetch, lengthOf, type Recording, type TimedRequest } from '../recording.ts';
import { callersOf, nameCallers, networkMs, waitedMs } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';
import { REACTION_MS, turnAt } from '../triggers.ts';

const CACHE_BUSTER = /([?&])(_|t|ts|cb|r|rand|random|nocache|timestamp)=(\d{10,}|0\.\d+)(&|$)/;
/** What one needless request is taken to cost in the ranking, where the page did not visibly wait for it. */
const COPY_WEIGHT_MS = 30;
const LONG_POLL_MS = 1000;

/** A poll pauses between its requests, or the server holds each. On a busy machine some of them bunch up. */
function isPolling(copies: TimedRequest[]): boolean {
  const spaced = copies.slice(1).filter(({ startMs }, index) => {
    const pauseMs = startMs - copies[index].endMs;
    return pauseMs > REACTION_MS || (pauseMs > -REACTION_MS && lengthOf(copies[index]) >= LONG_POLL_MS);
  });
  return copies.length > 2 && spaced.length > (copies.length - 1) / 2;
}

/** A parameter that is there only to get past the cache does not make it another request. */
function withoutCacheBuster(request: TimedRequest): TimedRequest & { original: TimedRequest } {
  const url = request.url.replace(CACHE_BUSTER, '$1').replace(/[?&]$/, '');
  return { ...request, url, original: request };
}

/**
 * In development, StrictMode runs each effect twice in one turn (https://react.dev/reference/react/StrictMode), so
 * every second request from one place in one turn is not the page's doing.
 */
function withoutStrictRepeats(recording: Recording): TimedRequest[] {
  if (!isDevBuild(recording)) return recording.requests;
  const unpaired = new Set<string>();
  return recording.requests.filter(({ url, variant, sentAtMs, initiator }) => {
    const turn = sentAtMs === undefined ? undefined : turnAt(recording, sentAtMs);
    const [caller] = initiator?.stack ?? [];
    if (!turn || !caller) return true;
    const key = [turn.startMs, url, variant, caller.url, caller.line, caller.column].join();
    return !unpaired.delete(key) && unpaired.add(key);
  });
}

function groupsOf(recording: Recording): { copies: TimedRequest[]; wastedBytes: number }[] {
  const candidates = withoutStrictRepeats(recording).filter(
    (request) =>
      // A POST with nothing in it, or an answer with nothing in it, is a heartbeat.
      request.status !== 204 &&
      (request.method === 'GET' || request.variant) &&
      // Each worker has to load its own copy of its code.
      !request.startsWorker &&
      (request.context !== 'worker' || isFetch(request)),
  );
  return (
    findDuplicates(candidates.map(withoutCacheBuster))
      .map(({ requests: group, wastedBytes }) => ({
        copies: group.map(({ original }) => original),
        wastedBytes,
      }))
      .filter(({ copies }) => !isPolling(copies))
      // The cache was disabled for the recording. Otherwise it would have answered these.
      .filter(({ copies }) => !copies.every(({ cacheable, url }) => cacheable && url === copies[0].url))
  );
}

export const duplicateFetches: Rule = (recording, path): Cause[] => {
  const groups = groupsOf(recording).sort((a, b) => b.copies.length - a.copies.length);
  if (groups.length === 0) return [];
  const [{ copies }, ...others] = groups;
  const repeats = groups.flatMap((group) => group.copies.slice(1));
  const wastedBytes = sumOf(groups, (group) => group.wastedBytes);
  const onPath = (requests: TimedRequest[]) =>
    segmentsOf(path, 'request').filter(({ request }) => requests.includes(request));
  // Copies that ran side by side cost no more time than one would have.
  const ends = copies.map(({ endMs }) => endMs);
  const costMs = Math.min(waitedMs(recording, onPath(repeats)), Math.max(...ends) - Math.min(...ends));
  const isMany = repeats.length >= WARNING.duplicateRepeats;
  const claims = isMany || costMs >= NOTICEABLE_MS ? onPath(copies) : [];
  const waste = wasted(wastedBytes, WARNING.duplicateBytes);
  const severity = severityOf(costMs);
  const callers = [...new Set(copies.map((copy) => nameCallers(recording, copy)))].filter(Boolean);
  const more = others.map((group) => `${nameRequest(recording, group.copies[0])} ×${group.copies.length}`);
  const size = copies[0].transferBytes;
  const repeatWeight = sumOf(repeats, (repeat) =>
    Math.max(COPY_WEIGHT_MS, networkMs(recording, repeat) * OFF_PATH_SHARE),
  );
  return [
    {
      rule: 'duplicate-fetches',
      severity: severity !== 'info' ? severity : isMany ? 'warning' : waste.severity,
      title: `Duplicate requests: ${nameRequest(recording, copies[0])} is fetched ${count(copies.length)} times`,
      costMs: costMs >= NOTICEABLE_MS ? Math.round(costMs) : undefined,
      costBytes: wastedBytes,
      weight: Math.max(waitedMs(recording, claims), waste.weight + repeatWeight),
      evidence: [
        `${size === undefined ? 'Size unknown' : `${bytes(size)} each`}${callers.length > 0 ? `, asked for by ${nameSome(callers, '; ', 2)}` : ''}.`,
        ...(more.length > 0 ? [`Likewise ${nameSome(more)}.`] : []),
      ],
      fix: 'Fetch it once and share the promise, or let the response be cached.',
      next: readCode(recording, callersOf(copies[1])[0]),
      subjects: copies.map(({ url }) => url),
      claims,
    },
  ];
};
