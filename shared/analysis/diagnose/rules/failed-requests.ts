import { plural } from '../../../base/units.ts';
import { isFailure, statusLabel } from '../../../model/network/request.ts';
import { thirdPartyOf } from '../../../model/owners/third-party.ts';
import type { Cause, Rule } from '../cause.ts';
import { nameOf, nameSome } from '../naming.ts';
import { inspectRequest } from '../next-calls.ts';
import { isFetch, type Recording, type TimedRequest } from '../recording.ts';

/** A missing icon or a 401 from a session check is everyday; a missing script of the page's own is not. */
function breaksThePage(recording: Recording, request: TimedRequest): boolean {
  if (thirdPartyOf(recording, request.url)) return false;
  if (isFetch(request)) return (request.status ?? 500) >= 500;
  return request.resourceType === 'script' || request.resourceType === 'stylesheet';
}

export const failedRequests: Rule = (recording): Cause[] => {
  const { document } = recording;
  if (document && isFailure(document)) {
    const title = `The page answered ${statusLabel(document)}: what was measured is its error page`;
    const fix = 'Check the URL, and whether the page needs a login.';
    return [
      {
        rule: 'failed-document',
        severity: 'critical',
        weight: Number.MAX_SAFE_INTEGER,
        title,
        fix,
        next: inspectRequest(document),
      },
    ];
  }
  const failed = recording.requests
    .filter((request) => isFailure(request) && !request.url.endsWith('/favicon.ico'))
    .sort((a, b) => Number(breaksThePage(recording, b)) - Number(breaksThePage(recording, a)));
  if (failed.length === 0) return [];
  const names = failed.map((request) => `${statusLabel(request)} ${nameOf(recording, request.url)}`);
  return [
    {
      rule: 'failed-requests',
      severity: breaksThePage(recording, failed[0]) ? 'warning' : 'info',
      weight: 0,
      title: `${plural(failed.length, 'request')} failed: ${nameSome(names)}`,
      fix: 'Correct the URL or the endpoint, or remove the request.',
      next: inspectRequest(failed[0]),
    },
  ];
};
