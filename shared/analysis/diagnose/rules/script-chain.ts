import { duration } from '../../../base/units.ts';
import { measured, NOTICEABLE_MS, type Rule } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { nameOf, nameSome } from '../naming.ts';
import { saveBaseline } from '../next-calls.ts';
import { lengthOf } from '../recording.ts';
import { waitedMs } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';

export const scriptChain: Rule = (recording, path) => {
  const chain = segmentsOf(path, 'request').filter(({ request }) => request.resourceType === 'script');
  const costMs = waitedMs(recording, chain);
  const slowestMs = Math.max(0, ...chain.map((link) => waitedMs(recording, [link])));
  // With one link far slower than the rest, that link is the cause.
  if (costMs - slowestMs < Math.max(NOTICEABLE_MS, costMs / 4)) return [];
  const links = chain.map(
    ({ request }) => `${nameOf(recording, request.url)} (${duration(lengthOf(request))})`,
  );
  return [
    {
      ...measured(costMs, WARNING.chainMs),
      rule: 'script-chain',
      title: `The largest paint waits for a chain of ${chain.length} scripts, each requested only once the one before had arrived`,
      evidence: [nameSome(links, ' → ', 5), `Side by side they would take ${duration(slowestMs)}.`],
      fix: 'Bundle them, or announce them in the HTML with <link rel="modulepreload"> or "preload".',
      next: saveBaseline(recording),
      subjects: chain.map(({ request }) => request.url),
      claims: chain,
    },
  ];
};
