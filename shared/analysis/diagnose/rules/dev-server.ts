import { sumOf } from '../../../base/collections.ts';
import { bytes, plural } from '../../../base/units.ts';
import { blocksRendering } from '../../../model/network/request.ts';
import { totalsOf } from '../../../model/network/totals.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import { ownerOf } from '../../../model/owners/owner.ts';
import { NOTICEABLE_MS, type Rule } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { lengthOf, type Recording, type TimedRequest } from '../recording.ts';

/** A file that the page itself makes block, such as a script in `public/`, does so in production too. */
function isServedForDevelopment(recording: Recording, request: TimedRequest): boolean {
  if (request.resourceType !== 'script' && request.resourceType !== 'stylesheet') return false;
  const { kind } = ownerOf(recording, request.url);
  return kind !== 'third-party' && !request.startsWorker && (kind !== 'user' || !blocksRendering(request));
}

/** Takes the wait for a development server's modules out of the other rules' sight: production has none of it. */
export const devServer: Rule = (recording, path) => {
  if (!isDevBuild(recording)) return [];
  const claims = segmentsOf(path, 'request').filter(({ request }) =>
    isServedForDevelopment(recording, request),
  );
  const costMs = sumOf(claims, lengthOf);
  if (costMs < NOTICEABLE_MS) return [];
  const modules = recording.requests.filter((request) => isServedForDevelopment(recording, request));
  return [
    {
      rule: 'dev-server',
      severity: 'info',
      weight: 0,
      costMs: Math.round(costMs),
      title: `The development server sends ${plural(modules.length, 'file')}, ${bytes(totalsOf(modules).transferBytes)}, unbundled or unminified`,
      fix: 'Nothing: judge how scripts load on a production build.',
      claims,
    },
  ];
};
