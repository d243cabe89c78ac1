import { bytes, count } from '../../format/units.ts';
import { findDuplicates } from '../../network/duplicates.ts';
import { type Cause, NOTICEABLE_MS, OFF_PATH_SHARE, type Rule, severityOf } from '../cause.ts';
import { REACTION_MS, segmentsOf } from '../critical-path.ts';
import { wasted } from '../estimate.ts';
import { nameCode, nameOf, nameSome } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import { lengthOf, sumOf, type TimedRequest } from '../recording.ts';
import { waitedMs } from '../request-time.ts';

/** Two may be React's StrictMode in development. */
const WARNING_COPIES = 3;
const WARNING_BYTES = 50_000;
/** What one needless request is taken to cost in the ranking, where the page did not visibly wait for it. */
const COPY_WEIGHT_MS = 30;

/** A poll pauses between its requests. */
function isPolling(copies: TimedRequest[]): boolean {
  return (
    copies.length > 2 &&
    copies.slice(1).every((copy, index) => copy.startMs - copies[index].endMs > REACTION_MS)
  );
}

export const duplicateFetches: Rule = (recording, path) => {
  const candidates = recording.requests.filter(
    // A repeated POST with nothing in it, or nothing in its answer, is a heartbeat.
    (request) => request.status !== 204 && (request.method === 'GET' || request.variant),
  );
  return findDuplicates(candidates).flatMap(({ requests: copies, wastedBytes }): Cause[] => {
    if (isPolling(copies)) return [];
    const [first] = copies;
    const repeats = segmentsOf(path, 'request').filter(({ request }) => copies.slice(1).includes(request));
    // Copies that ran side by side cost no more time than one would have.
    const extraMs =
      Math.max(...copies.map((copy) => copy.endMs)) - Math.min(...copies.map((copy) => copy.endMs));
    const costMs = repeats.length > 0 ? Math.min(extraMs, sumOf(copies.slice(1), lengthOf)) : 0;
    const waste = wasted(wastedBytes, WARNING_BYTES);
    const callers = copies.flatMap((copy) => copy.initiator?.stack.find((frame) => !frame.ignored) ?? []);
    const severity = severityOf(costMs);
    const onPath = segmentsOf(path, 'request').filter(({ request }) => copies.includes(request));
    const explainsTheWait = copies.length >= WARNING_COPIES || costMs >= NOTICEABLE_MS;
    return [
      {
        rule: 'duplicate-fetches',
        severity:
          severity === 'info' ? (copies.length >= WARNING_COPIES ? 'warning' : waste.severity) : severity,
        title: `Duplicate requests: ${nameOf(recording, first.url)} is fetched ${count(copies.length)} times`,
        costMs: costMs >= NOTICEABLE_MS ? Math.round(costMs) : undefined,
        costBytes: wastedBytes,
        weight: Math.max(
          explainsTheWait ? waitedMs(recording, onPath) + 1 : 0,
          waste.weight +
            (copies.length - 1) *
              Math.max(COPY_WEIGHT_MS, explainsTheWait ? lengthOf(first) * OFF_PATH_SHARE : 0),
        ),
        evidence: [
          `${bytes(first.transferBytes ?? 0)} each, none from a cache.`,
          ...(callers.length > 0
            ? [`Asked for by ${nameSome([...new Set(callers.map((at) => nameCode(recording, at)))])}.`]
            : []),
        ],
        fix: 'Fetch it once and share the promise, or let the response be cached.',
        next: readCode(recording, callers.at(-1)),
        subjects: [first.url],
        claims: explainsTheWait ? onPath : [],
      },
    ];
  });
};
