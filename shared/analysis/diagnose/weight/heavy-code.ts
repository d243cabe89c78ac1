import { sumOf } from '../../../base/collections.ts';
import { bytes, duration, percent } from '../../../base/units.ts';
import type { ModuleCoverage, ScriptCoverage } from '../../../model/coverage/script-weights.ts';
import { unusedShare, type Weight } from '../../../model/coverage/usage.ts';
import { patternFor } from '../../../model/network/url-pattern.ts';
import { type Build, buildOf, sourceMapAdvice } from '../../../model/owners/build.ts';
import { lighterImport } from '../../../model/owners/lighter-imports.ts';
import { thirdPartyOf } from '../../../model/owners/third-party.ts';
import type { NextStep } from '../../../report/report.ts';
import type { Cause } from '../cause.ts';
import { describeWaste, NOTICEABLE_BYTES, wasted } from '../estimate.ts';
import { nameOf, nameSome } from '../naming.ts';
import { WARNING } from '../thresholds.ts';
import { evaluationMs } from './evaluation.ts';
import { adviseOnPackage, packageSubject } from './package-advice.ts';
import { type PackageWeight, scriptsOf, type Weighed, weighPackages } from './packages.ts';

/** Source is about this many times as long before it is minified. */
const UNMINIFIED_RATIO = 2.5;
/** In a bundle with no map, this much may be the framework: react-dom alone is about as large. */
const FRAMEWORK_BYTES = 200_000;
/** Less is not worth a line, where it was not measured how much of it runs. */
const LEAST_SIZE_BYTES = 150_000;
/** Even a package that a page makes good use of leaves about half of itself unused. */
const MOSTLY_UNUSED = 2 / 3;
const WHOLLY_UNUSED = 0.9;

interface Scale {
  page: Weighed;
  build: Build;
  hasCoverage: boolean;
}

/** Whether production would ship all that a dev server sends of it. Named imports are shaken only in a build. */
export const shipsWhole = ({ imports }: PackageWeight): boolean =>
  imports.some((found) => found.takesAll || lighterImport(found) !== undefined);

export function isHeavy(weight: PackageWeight, { development }: Build, hasCoverage: boolean): boolean {
  const { imports, totalBytes, unusedBytes } = weight;
  if (development && !shipsWhole(weight)) return false;
  const ratio = development ? UNMINIFIED_RATIO : 1;
  if (imports.some(lighterImport)) return totalBytes / ratio >= WARNING.avoidablePackageBytes;
  if (imports.length > 0 && imports.every(({ lazy }) => lazy)) return false;
  const isIdle =
    hasCoverage && unusedShare(weight) >= MOSTLY_UNUSED && unusedBytes / ratio >= WARNING.unusedScriptBytes;
  return isIdle || totalBytes / ratio >= (shipsWhole(weight) ? WARNING.scriptBytes : WARNING.packageBytes);
}

function baseline({ pageUrl }: Weighed): NextStep {
  return { text: 'Before editing', tool: 'pen_experiment', args: { url: pageUrl, save: 'before' } };
}

function packageCause({ page, build, hasCoverage }: Scale, weight: PackageWeight, runMs: number): Cause[] {
  const { name, version, includes, totalBytes, wireBytes, scriptUrls } = weight;
  const heavy = isHeavy(weight, build, hasCoverage);
  const leastBytes = hasCoverage ? NOTICEABLE_BYTES : LEAST_SIZE_BYTES;
  if (
    !heavy &&
    (build.development
      ? !shipsWhole(weight) || totalBytes < leastBytes * UNMINIFIED_RATIO
      : totalBytes < leastBytes)
  )
    return [];
  const { evidence, ...advice } = adviseOnPackage(page, weight);
  const isUnused = hasCoverage && unusedShare(weight) >= MOSTLY_UNUSED;
  const share = percent(totalBytes / sumOf(scriptsOf(page), (script) => script.totalBytes));
  const costs = [
    build.development ? 'Unminified here' : `On the wire ${describeWaste(wireBytes)}`,
    ...(runMs >= 5 ? [`${duration(runMs)} to evaluate`] : []),
    ...(hasCoverage ? [`${percent(unusedShare(weight))} of it did not run`] : []),
  ];
  const others = includes.length > 1 ? `, with ${nameSome(includes.slice(1))}` : '';
  return [
    {
      ...advice,
      rule: isUnused ? 'unused-script' : 'large-script',
      severity: heavy ? 'warning' : 'info',
      weight: wasted(totalBytes / (build.development ? UNMINIFIED_RATIO : 1)).weight + runMs,
      title: `${isUnused ? 'Unused' : 'Large'} JavaScript: ${name}${version ? ` ${version}` : ''} is ${bytes(totalBytes)}, ${share} of the page's script`,
      evidence: [
        ...evidence,
        `${costs.join('; ')}.`,
        `In ${nameSome(
          scriptUrls.map((url) => nameOf(page, url)),
          ', ',
          1,
        )}${others}.`,
      ],
      next: baseline(page),
      subjects: [packageSubject(name), ...(heavy ? scriptUrls : [])],
    },
  ];
}

/** What is left of a script without its framework and the packages that have a warning of their own. */
function scriptCause(
  { page, build, hasCoverage }: Scale,
  script: ScriptCoverage,
  told: Set<string>,
): Cause[] {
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
  if (costBytes / ratio < (hasCoverage ? NOTICEABLE_BYTES : LEAST_SIZE_BYTES) || (ratio > 1 && !isMapped))
    return [];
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
        ...(most.length > 0
          ? [
              `Apart from the framework, most is ${nameSome(
                most.map((module) => `${module.name} ${bytes(weigh(module))}`),
                ', ',
                4,
              )}.`,
            ]
          : []),
        ...(wireBytes && ratio === 1 && !script.inline
          ? [`On the wire that is ${describeWaste((wireBytes * costBytes) / script.totalBytes)}.`]
          : []),
      ],
      fix: party
        ? `It is ${party}'s: remove it, or load it when it is needed.`
        : most[0]
          ? most[0].isPackage
            ? 'Split the app by route with import(), so that each page loads only what it uses.'
            : `Load ${most[0].name} with import() when it is needed.`
          : `Load it when it is needed, or split it with import().${isMapped ? '' : ` A source map would name what is in it. ${sourceMapAdvice(build)}`}`,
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

/** The packages and scripts that cost most to fetch and to run. */
export function heavyCode(page: Weighed): Cause[] {
  const build = buildOf(page);
  const runMs = evaluationMs(page);
  const scale = { page, build, hasCoverage: page.weights?.hasCoverage ?? false };
  const packages = weighPackages(page);
  const told = new Set(
    packages
      .filter((weight) => isHeavy(weight, build, scale.hasCoverage))
      .flatMap(({ includes }) => includes),
  );
  return [
    ...packages.flatMap((weight) =>
      packageCause(
        scale,
        weight,
        sumOf(weight.includes, (name) => runMs.get(name) ?? 0),
      ),
    ),
    ...scriptsOf(page).flatMap((script) => scriptCause(scale, script, told)),
  ].sort((a, b) => Number(b.severity !== 'info') - Number(a.severity !== 'info') || b.weight - a.weight);
}
