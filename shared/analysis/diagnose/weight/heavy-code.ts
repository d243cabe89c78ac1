import { sumOf } from '../../../base/collections.ts';
import { buildOf } from '../../../model/owners/build.ts';
import type { Cause } from '../cause.ts';
import { evaluationMs } from './evaluation.ts';
import { isHeavy, packageCause } from './heavy-package.ts';
import { scriptCause } from './heavy-script.ts';
import { scriptsOf, type Weighed, weighPackages } from './packages.ts';

/** The packages and scripts that cost most to fetch and to run. */
export function heavyCode(page: Weighed): Cause[] {
  const build = buildOf(page);
  const runMs = evaluationMs(page);
  const scale = { page, build, hasCoverage: page.weights?.hasCoverage ?? false };
  const packages = weighPackages(page);
  const told = new Set(
    packages.filter((weight) => isHeavy(weight, scale)).flatMap(({ includes }) => includes),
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
