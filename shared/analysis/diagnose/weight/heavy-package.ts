import { sumOf } from '../../../base/collections.ts';
import { bytes, duration, percent } from '../../../base/units.ts';
import { unusedShare } from '../../../model/coverage/usage.ts';
import { lighterImport } from '../../../model/owners/lighter-imports.ts';
import type { Cause } from '../cause.ts';
import { describeWaste, wasted } from '../estimate.ts';
import { nameOf, nameSome } from '../naming.ts';
import { WARNING } from '../thresholds.ts';
import { adviseOnPackage, packageSubject } from './package-advice.ts';
import { type PackageWeight, scriptsOf } from './packages.ts';
import { baseline, leastBytesOf, type Scale, UNMINIFIED_RATIO } from './scale.ts';

/** Even a package that a page makes good use of leaves about half of itself unused. */
const MOSTLY_UNUSED = 2 / 3;

/** Whether production would ship all that a dev server sends of it. Named imports are shaken only in a build. */
const shipsWhole = ({ imports }: PackageWeight): boolean =>
  imports.some((found) => found.takesAll || lighterImport(found) !== undefined);

export function isHeavy(weight: PackageWeight, { build: { development }, hasCoverage }: Scale): boolean {
  const { imports, totalBytes, unusedBytes } = weight;
  if (development && !shipsWhole(weight)) return false;
  const ratio = development ? UNMINIFIED_RATIO : 1;
  if (imports.some(lighterImport)) return totalBytes / ratio >= WARNING.avoidablePackageBytes;
  if (imports.length > 0 && imports.every(({ lazy }) => lazy)) return false;
  const isIdle =
    hasCoverage && unusedShare(weight) >= MOSTLY_UNUSED && unusedBytes / ratio >= WARNING.unusedScriptBytes;
  return isIdle || totalBytes / ratio >= (shipsWhole(weight) ? WARNING.scriptBytes : WARNING.packageBytes);
}

export function packageCause(scale: Scale, weight: PackageWeight, runMs: number): Cause[] {
  const { page, build, hasCoverage } = scale;
  const { name, version, includes, totalBytes, wireBytes, scriptUrls } = weight;
  const heavy = isHeavy(weight, scale);
  const minifiedBytes = totalBytes / (build.development ? UNMINIFIED_RATIO : 1);
  if (!heavy && (minifiedBytes < leastBytesOf(scale) || (build.development && !shipsWhole(weight))))
    return [];
  const scripts = scriptUrls.map((url) => nameOf(page, url));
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
      weight: wasted(minifiedBytes).weight + runMs,
      title: `${isUnused ? 'Unused' : 'Large'} JavaScript: ${name}${version ? ` ${version}` : ''} is ${bytes(totalBytes)}, ${share} of the page's script`,
      evidence: [...evidence, `${costs.join('; ')}.`, `In ${nameSome(scripts, ', ', 1)}${others}.`],
      next: baseline(page),
      subjects: [packageSubject(name), ...(heavy ? scriptUrls : [])],
    },
  ];
}
