import { blocksRendering } from '../../../model/network/request.ts';
import { measured, type Rule } from '../cause.ts';
import { nameRequest } from '../naming.ts';
import { inspectRequest } from '../next-calls.ts';
import { isFetch, lengthOf } from '../recording.ts';
import { describeTime, nameCallers } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';

/** On a page that has its content, a request with no answer is a long poll. */
export const stalledRequest: Rule = (recording) => {
  const { placeholder } = recording.page;
  const request = recording.requests.find(
    (one) =>
      (isFetch(one) || one.resourceType === 'script') &&
      !blocksRendering(one) &&
      one.state === 'pending' &&
      one.status === undefined &&
      lengthOf(one) >= WARNING.stalledMs,
  );
  if (!placeholder || !request) return [];
  const callers = nameCallers(recording, request);
  return [
    {
      ...measured(lengthOf(request)),
      rule: 'stalled-request',
      basis: 'likely',
      title: `The page shows ${placeholder} while ${nameRequest(recording, request)} gets no answer`,
      evidence: [describeTime(recording, request), ...(callers ? [`Asked for by ${callers}.`] : [])],
      fix: "Find in the server's log why it hangs, and give the request a time-out.",
      next: inspectRequest(request),
      subjects: [request.url],
    },
  ];
};
