import { duration } from '../../../base/units.ts';
import { measured, NOTICEABLE_MS, type Rule } from '../cause.ts';
import { segmentsOf } from '../critical-path.ts';
import { nameOf, nameSome } from '../naming.ts';
import { patternsFor, tryChange } from '../next-calls.ts';
import { askedUrl, lengthOf } from '../recording.ts';
import { waitedMs } from '../request-time.ts';
import { WARNING } from '../thresholds.ts';

const DEEP_CHAIN = 3;

export const importChain: Rule = (recording, path) => {
  const sheets = segmentsOf(path, 'request').filter(({ request }) => request.resourceType === 'stylesheet');
  const imports = (index: number): boolean =>
    index > 0 &&
    index < sheets.length &&
    sheets[index].request.initiator?.stack[0]?.url === sheets[index - 1].request.url;
  const chain = sheets.filter((_, index) => imports(index) || imports(index + 1));
  const costMs = waitedMs(recording, chain);
  if (chain.length < 2 || (costMs < NOTICEABLE_MS && chain.length < DEEP_CHAIN)) return [];
  const links = chain.map(
    ({ request }) => `${nameOf(recording, request.url)} (${duration(lengthOf(request))})`,
  );
  const slowestMs = Math.max(...chain.map((link) => waitedMs(recording, [link])));
  return [
    {
      ...measured(costMs, WARNING.importChainMs),
      rule: 'import-chain',
      title: `A CSS @import chain blocks rendering: ${chain.length} stylesheets load one after another`,
      evidence: [nameSome(links, ' → ', 5), `Side by side they would take ${duration(slowestMs)}.`],
      fix: 'Replace each @import with a <link> in the HTML, or bundle them.',
      next: tryChange(recording, 'Measure what the imports cost', {
        block: patternsFor(recording, [askedUrl(chain[1].request)]),
      }),
      subjects: chain.map(({ request }) => request.url),
      claims: chain,
    },
  ];
};
