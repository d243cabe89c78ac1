import { sumOf } from '../../../base/collections.ts';
import { bytes, percent } from '../../../base/units.ts';
import type { ModuleCoverage, ScriptCoverage } from '../../../model/coverage/script-weights.ts';
import { unusedShare, type Weight } from '../../../model/coverage/usage.ts';
import { patternFor } from '../../../model/network/url-pattern.ts';
import { sourceMapAdvice } from '../../../model/owners/build.ts';
import { thirdPartyOf } from '../../../model/owners/third-party.ts';
import type { Cause } from '../cause.ts';
import { describeWaste, wasted } from '../estimate.ts';
import { nameOf, nameSome } from '../naming.ts';
import { WARNING } from '../thresholds.ts';
import { baseline, leastBytesOf, type Scale, UNMINIFIED_RATIO } from './scale.ts';

/** In a bundle with no map, this much may be the framework: react-dom alone is about as large. */
const FRAMEWORK_BYTES = 200_000;
const WHOLLY_UNUSED = 0.9;

function fixFor({ build }: Scale, script: ScriptCoverage, heaviest?: ModuleCoverage, party?: string): string {
  if (party) return `It is ${party}'s: remove it, or load it when it is needed.`;
  if (heaviest?.isPackage)
    return 'Split the app by route with import(), so that each page loads only what it uses.';
  if (heaviest) return `Load ${heaviest.name} with import() when it is needed.`;
  const unmapped =
    script.modules.length === 0 ? ` A source map would name what is in it. ${sourceMapAdvice(build)}` : '';
  return `Load it when it is needed, or split it with import().${unmapped}`;
}

/** What is left of a script without its framework and the packages that have a warning of their own. */
export function scriptCause(scale: Scale, script: ScriptCoverage, told: Set<string>): Cause[] {
  const { page, build, hasCoverage } = scale;
  const weigh = (part: Weight): number => (hasCoverage ? part.unusedBytes : part.totalBytes);
  const isRest = ({ kind, name }: ModuleCoverage): boolean =>
    kind === 'user' ||
    (kind === 'package' && !told.has(name) && !build.development && script.modules.length > 1);
  const isMapped = script.modules.length > 0;
  const rest = script.modules.filter(isRest).sort((a, b) => weigh(b) - weigh(a));
  const costBytes = isMapped ? sumOf(rest, weigh) : weigh(script);
  const party = thirdPartyOf(page, script.url);
  const ratio = build.development && !party ? UNMINIFIED_RATIO : 1;
  // A dev server's script with no map is its own, or a wrapper around modules that are counted by themselves.
  if (costBytes / ratio < leastBytesOf(scale) || (ratio > 1 && !isMapped)) return [];
  const isWhollyUnused = hasCoverage && !script.inline && unusedShare(script) > WHOLLY_UNUSED;
  const ownBytes = isMapped
    ? sumOf(rest, (module) => (module.isPackage ? 0 : weigh(module)))
    : costBytes - (build.tool && !party && !isWhollyUnused ? FRAMEWORK_BYTES : 0);
  const barBytes = !hasCoverage
    ? WARNING.scriptBytes
    : isWhollyUnused
      ? WARNING.idleScriptBytes
      : WARNING.unusedScriptBytes;
  const isProblem =
    ownBytes / ratio >= barBytes || costBytes >= (hasCoverage ? WARNING.scriptBytes : WARNING.packageBytes);
  const name = `${nameOf(page, script.url)}${script.inline ? ' (inline)' : ''}`;
  const most = rest.filter((module) => weigh(module) >= costBytes / 20);
  const parts = most.map((module) => `${module.name} ${bytes(weigh(module))}`);
  const wireBytes = page.requests.find(({ url }) => url === script.url)?.transferBytes;
  return [
    {
      rule: hasCoverage ? 'unused-script' : 'large-script',
      severity: isProblem ? 'warning' : 'info',
      weight: wasted(costBytes / ratio).weight,
      costBytes: hasCoverage ? costBytes : undefined,
      url: isProblem || !isMapped ? script.url : undefined,
      title: hasCoverage
        ? `Unused JavaScript: ${percent(costBytes / script.totalBytes)} of the ${bytes(script.totalBytes)} in ${name} did not run`
        : `Large JavaScript bundle: ${name} is ${bytes(script.totalBytes)}`,
      evidence: [
        ...(parts.length > 0 ? [`Apart from any framework, most is ${nameSome(parts, ', ', 4)}.`] : []),
        ...(wireBytes && ratio === 1 && !script.inline
          ? [`On the wire that is ${describeWaste((wireBytes * costBytes) / script.totalBytes)}.`]
          : []),
      ],
      fix: fixFor(scale, script, most.at(0), party),
      next: isWhollyUnused
        ? {
            text: 'Measure the page without it',
            tool: 'pen_experiment',
            args: { url: page.pageUrl, block: [patternFor(script.url, page.pageUrl)] },
          }
        : baseline(page),
      subjects: [script.url],
    },
  ];
}
