import { groupBy, maxBy, sumOf } from '../../../base/collections.ts';
import { duration } from '../../../base/units.ts';
import { type Cause, measured, NOTICEABLE_MS, OFF_PATH_SHARE, type Rule } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { nameRequest, nameSome } from '../naming.ts';
import { readCode } from '../next-calls.ts';
import { isFetch, type Recording, type TimedRequest } from '../recording.ts';
import { answersOf, callersOf, networkMs } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';
import { triggerOfRequest } from '../triggers.ts';

/** Following more responses back than this adds nothing to the answer. */
const MOST_ENDS = 100;

function chainEndingAt(recording: Recording, last: TimedRequest): { chain: TimedRequest[]; likely: boolean } {
  const chain = [last];
  let likely = false;
  for (;;) {
    const trigger = triggerOfRequest(recording, chain[0]);
    if (trigger?.kind !== 'request' || !isFetch(trigger.request) || chain.includes(trigger.request))
      return { chain: withoutRepeats(chain), likely };
    likely ||= Boolean(trigger.likely);
    chain.unshift(trigger.request);
  }
}

/** What loading them side by side would save. */
function avoidableMs(recording: Recording, chain: TimedRequest[]): number {
  const times = chain.map((request) => networkMs(recording, request));
  return sumOf(times, (ms) => ms) - Math.max(0, ...times);
}

/** Repeats are another rule's. */
function withoutRepeats(chain: TimedRequest[]): TimedRequest[] {
  return [...groupBy(chain, ({ url, variant }) => url + variant).values()].map(([first]) => first);
}

function isWorthTelling(recording: Recording, chain: TimedRequest[]): boolean {
  const totalMs = sumOf(chain, (request) => networkMs(recording, request));
  // With one link far slower than the rest, that link is the cause.
  return avoidableMs(recording, chain) >= Math.max(NOTICEABLE_MS, totalMs / 4);
}

function describe(recording: Recording, chain: TimedRequest[], waiter: string): Cause {
  const totalMs = sumOf(chain, (request) => networkMs(recording, request));
  const links = chain.map(
    (request) => `${nameRequest(recording, request)} (${duration(networkMs(recording, request))})`,
  );
  // After an await, the outermost frame is the function that awaited.
  const location = callersOf(chain[1]).at(-1);
  return {
    ...measured(totalMs, WARNING.chainMs),
    rule: 'serial-fetches',
    title: `${waiter} waits for ${chain.length} serial fetches, each started only after the one before`,
    evidence: [
      nameSome(links, ' → ', 4),
      `In parallel they would save up to ${duration(avoidableMs(recording, chain))}.`,
    ],
    location,
    fix: 'Start independent requests together (Promise.all, or in the parent component or route loader); merge dependent ones into one endpoint.',
    next: readCode(recording, location),
    subjects: chain.map((request) => request.url),
  };
}

export const serialFetches: Rule = (recording, path) => {
  const claims = segmentsOf(path, 'request').filter(({ request }) => isFetch(request));
  const onPath = claims.map(({ request }) => request);
  if (isWorthTelling(recording, onPath))
    return [{ ...describe(recording, onPath, 'The largest paint'), claims }];

  // A chain that changes nothing, such as a router's queue of prefetches, keeps nobody waiting.
  const chains = [...answersOf(recording)]
    .filter(([last]) => isFetch(last))
    .slice(-MOST_ENDS)
    .map(([last, answer]) => ({ answer, ...chainEndingAt(recording, last) }))
    .filter(({ chain }) => isWorthTelling(recording, chain));
  const longest = maxBy(chains, ({ chain }) => avoidableMs(recording, chain));
  if (!longest) return [];
  const cause = describe(recording, longest.chain, 'The page');
  const basis = longest.likely || longest.answer.likely ? 'likely' : 'traced';
  return [{ ...cause, basis, weight: cause.weight * OFF_PATH_SHARE }];
};
