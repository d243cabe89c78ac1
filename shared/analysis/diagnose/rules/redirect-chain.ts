import { duration, plural } from '../../../base/units.ts';
import { measured, NOTICEABLE_MS, type Rule } from '../cause.ts';
import { nameOf, nameSome } from '../naming.ts';
import { redirectMs } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';

/** A round trip on a typical connection, which a hop on localhost does not show. */
const ROUND_TRIP_MS = 50;
const CHAIN_HOPS = 2;

export const redirectChain: Rule = (recording) => {
  const { document, earlierDocuments } = recording;
  if (!document) return [];
  const hops = [...earlierDocuments.flatMap((earlier) => [...earlier.hops, earlier]), ...document.hops];
  const inPageMs = earlierDocuments.length > 0 ? -earlierDocuments[0].startMs : 0;
  const costMs = redirectMs(document) + inPageMs;
  if (costMs < NOTICEABLE_MS && hops.length < CHAIN_HOPS) return [];
  const cost = measured(costMs, WARNING.redirectMs);
  // A trace times a navigation's hops, but does not say where they went.
  const route = hops
    .filter(({ status }) => status !== undefined)
    .map(
      (hop) => `${nameOf(recording, hop.url)} (${hop.redirectUrl ? hop.status : 'redirects in the page'})`,
    );
  return [
    {
      ...cost,
      rule: 'redirect-chain',
      severity: cost.severity === 'info' && hops.length >= CHAIN_HOPS ? 'warning' : cost.severity,
      weight: Math.max(costMs, hops.length * ROUND_TRIP_MS),
      title: `${plural(hops.length, 'redirect')} before the page starts to load`,
      evidence: [
        `${nameSome(route, ' → ', 5) || '…'} → ${nameOf(recording, document.url)}`,
        ...(inPageMs > 0
          ? [`${duration(inPageMs)} of it is not in LCP, which counts from the last navigation.`]
          : []),
      ],
      fix: 'Link to the final URL, or get there in one redirect.',
      next: {
        text: 'See the page without them',
        tool: 'pen_workflow',
        args: { name: 'slow-page-triage', url: document.url },
      },
    },
  ];
};
