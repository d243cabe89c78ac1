import type { Rule } from '../cause.ts';
import { isProblem } from '../conclude.ts';
import { wasted } from '../estimate.ts';
import type { Recording } from '../recording.ts';
import { heavyCode } from '../weight/heavy-code.ts';

const MOST_WARNINGS = 3;
const LEAST_REMARK_WEIGHT = wasted(250_000).weight;

/** An interaction is not to blame for the scripts that the page had before it. */
function loadedMeanwhile(recording: Recording): Recording {
  const { weights, requests } = recording;
  const urls = new Set(requests.map(({ url }) => url));
  return {
    ...recording,
    weights: weights && { ...weights, scripts: weights.scripts.filter(({ url }) => urls.has(url)) },
  };
}

/** The heaviest code on the page. js-bloat-check lists the rest. */
export const largeScript: Rule = (recording) => {
  const causes = heavyCode(recording.document ? recording : loadedMeanwhile(recording));
  const problems = causes.filter(isProblem);
  const args = { name: 'js-bloat-check', url: recording.replay.url };
  return (
    problems.length > 0
      ? problems.slice(0, MOST_WARNINGS)
      : causes.slice(0, 1).filter(({ weight }) => weight >= LEAST_REMARK_WEIGHT)
  ).map((cause) =>
    cause.location || recording.weights?.hasCoverage
      ? cause
      : { ...cause, next: { text: 'See what never runs', tool: 'pen_workflow', args } },
  );
};
