import { maxBy } from '../../../base/collections.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import { thirdPartyOf } from '../../../model/owners/third-party.ts';
import { type Cause, measured, OFF_PATH_SHARE, type Rule } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { nameOf, nameRequest } from '../naming.ts';
import { inspectRequest, openTrace } from '../next-calls.ts';
import { isFetch, type Recording, type TimedRequest } from '../recording.ts';
import { answersOf, describeTime, nameCallers, networkMs, roundTripMs, waitedMs } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';

/** The payload of React's server components, which is what Next fetches to change pages. */
const SERVER_COMPONENTS = 'text/x-component';

function fixFor(request: TimedRequest): string {
  if (request.mimeType === SERVER_COMPONENTS)
    return "The route's server components await slow data: start those awaits together, cache them, or put them behind <Suspense> or a loading file.";
  return isFetch(request)
    ? 'Speed up or cache the endpoint, start the request earlier, or render this content on the server.'
    : 'Put the first screen in the HTML so that it needs no script, or make this file smaller and preload it.';
}

function describe(
  recording: Recording,
  request: TimedRequest,
  waiter: string,
): Omit<Cause, 'weight' | 'severity'> {
  const callers = nameCallers(recording, request);
  if (request.startsWorker) {
    return {
      rule: 'slow-request',
      title: `${waiter} waits for the worker ${nameOf(recording, request.url)} to load and run`,
      fix: 'Show the first screen without its result, or give it less to do at its start.',
      next: openTrace(recording),
      subjects: [request.url],
    };
  }
  const party = thirdPartyOf(recording, request.url) ? 'third-party ' : '';
  const kind =
    request.mimeType === SERVER_COMPONENTS
      ? 'server render of'
      : isFetch(request)
        ? 'API request'
        : party + request.resourceType;
  return {
    rule: 'slow-request',
    title: `${waiter} waits for the slow ${kind} ${nameRequest(recording, request)}`,
    evidence: [describeTime(recording, request), ...(callers ? [`Asked for by ${callers}.`] : [])],
    fix: fixFor(request),
    next: inspectRequest(request),
    subjects: [request.url],
  };
}

/** Any request that the user waited for and that no more specific rule has explained. */
export const slowRequest: Rule = (recording, path) => {
  const causes: Cause[] = segmentsOf(path, 'request')
    .filter((segment) => waitedMs(recording, [segment]) >= WARNING.requestMs / 2)
    .map((segment) => ({
      ...describe(recording, segment.request, 'The largest paint'),
      ...measured(waitedMs(recording, [segment]), WARNING.requestMs + roundTripMs(recording)),
      claims: [segment],
    }));

  const warningMs = recording.document ? WARNING.afterPaintMs : WARNING.afterInputMs;
  const answers = answersOf(recording);
  const late = recording.requests.filter(
    (request) =>
      (isFetch(request) ||
        (request.resourceType === 'script' && !recording.document && !isDevBuild(recording))) &&
      request.endMs > (recording.paint?.atMs ?? 0) &&
      networkMs(recording, request) >= warningMs / 2 &&
      // After input, whatever changes is what the user asked for.
      (recording.document ? answers.get(request)?.inView : answers.has(request)),
  );
  const slowest = maxBy(late, (request) => networkMs(recording, request));
  if (!slowest) return causes;
  const cost = measured(networkMs(recording, slowest), warningMs);
  return [
    ...causes,
    {
      ...describe(recording, slowest, 'Content'),
      ...cost,
      basis: answers.get(slowest)?.likely ? 'likely' : 'traced',
      weight: cost.weight * OFF_PATH_SHARE,
    },
  ];
};
