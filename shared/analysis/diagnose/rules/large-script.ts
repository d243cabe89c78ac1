import { bytes, percent } from '../../../base/units.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import type { Rule } from '../cause.ts';
import { describeWaste, wasted } from '../estimate.ts';
import { nameOf } from '../naming.ts';
import { maxBy, type TimedRequest } from '../recording.ts';

/** Of source, once decompressed: that is what has to be parsed. */
const LARGE_BYTES = 250_000;
const WARNING_BYTES = 500_000;
const WARNING_UNUSED_BYTES = 200_000;

const sourceBytes = (request: TimedRequest): number => request.contentBytes ?? 0;

export const largeScript: Rule = (recording) => {
  const scripts = recording.requests.filter(
    (request) => request.resourceType === 'script' && sourceBytes(request) >= LARGE_BYTES,
  );
  const unusedShare = ({ url }: TimedRequest): number | undefined => recording.unusedShare?.[url];
  const script = maxBy(scripts, (request) => sourceBytes(request) * (unusedShare(request) ?? 1));
  if (!script || isDevBuild(recording)) return [];
  const share = unusedShare(script);
  const name = nameOf(recording, script.url);
  const size = bytes(sourceBytes(script));
  const sentBytes = script.transferBytes ?? 0;
  const common = {
    fix: 'Split it with import() so that code loads when it is needed, and drop unused dependencies.',
    next: {
      text: 'See which modules',
      tool: 'pen_workflow',
      args: { name: 'js-bloat-check', url: recording.replay.url },
    },
    subjects: [script.url],
  };
  if (share === undefined || sourceBytes(script) * share < WARNING_UNUSED_BYTES) {
    const evidence = [
      `${bytes(sentBytes)} on the wire. ${share === undefined ? 'How much of it is unused was not measured' : `Only ${percent(share)} of it is unused`}.`,
    ];
    const title = `Large JavaScript bundle: ${name} is ${size}`;
    return [
      {
        ...common,
        ...wasted(sourceBytes(script) * (share ?? 1), WARNING_BYTES),
        costBytes: undefined,
        rule: 'large-script',
        title,
        evidence,
      },
    ];
  }
  return [
    {
      ...common,
      ...wasted(sourceBytes(script) * share, WARNING_UNUSED_BYTES),
      rule: 'unused-script',
      title: `Unused JavaScript: ${percent(share)} of the ${size} bundle ${name} does not run during the load`,
      evidence: [`On the wire that is ${describeWaste(sentBytes * share)}.`],
    },
  ];
};
