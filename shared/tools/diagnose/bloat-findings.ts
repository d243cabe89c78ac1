import { nameOf, nameSome } from '../../analysis/diagnose/naming.ts';
import { inspectRequest } from '../../analysis/diagnose/next-calls.ts';
import { maxBy } from '../../analysis/diagnose/recording.ts';
import { requestFindings } from '../../analysis/network/findings.ts';
import { groupBy, sumOf } from '../../base/collections.ts';
import { bytes, percent, plural } from '../../base/units.ts';
import type { NetworkRequest } from '../../model/network/request.ts';
import { patternFor } from '../../model/network/url-pattern.ts';
import type { Finding } from '../../report/report.ts';
import type { JsCoverage, ScriptCoverage } from '../audits/coverage/js-coverage.ts';

// Sizes are of source, before compression.
const NOTICEABLE_BYTES = 20_000;
const WARNING_UNUSED_BYTES = 100_000;
const LARGE_BYTES = 150_000;
const WARNING_LARGE_BYTES = 300_000;
const WARNING_DUPLICATE_BYTES = 50_000;

function heavyScript(page: { pageUrl: string }, script: ScriptCoverage, hasCoverage: boolean): Finding[] {
  const weigh = ({ totalBytes, unusedBytes }: Pick<ScriptCoverage, 'totalBytes' | 'unusedBytes'>): number =>
    hasCoverage ? unusedBytes : totalBytes;
  const costBytes = weigh(script);
  if (costBytes < (hasCoverage ? NOTICEABLE_BYTES : LARGE_BYTES)) return [];
  const name = `${nameOf(page, script.url)}${script.inline ? ' (inline)' : ''}`;
  const modules = script.modules
    .filter((module) => weigh(module) >= costBytes / 20)
    .sort((a, b) => weigh(b) - weigh(a));
  const isWhollyUnused = hasCoverage && !script.inline && script.unusedBytes > script.totalBytes * 0.95;
  const change = isWhollyUnused ? { block: [patternFor(script.url, page.pageUrl)] } : { save: 'before' };
  return [
    {
      rule: hasCoverage ? 'unused-script' : 'large-script',
      severity: costBytes >= (hasCoverage ? WARNING_UNUSED_BYTES : WARNING_LARGE_BYTES) ? 'warning' : 'info',
      title: hasCoverage
        ? `Unused JavaScript: ${percent(script.unusedBytes / script.totalBytes)} of the ${bytes(script.totalBytes)} in ${name} did not run`
        : `Large JavaScript bundle: ${name} is ${bytes(costBytes)}`,
      costBytes,
      evidence:
        modules.length > 0
          ? [
              `Most of it: ${nameSome(
                modules.map((module) => `${module.name} ${bytes(weigh(module))}`),
                ', ',
                4,
              )}.`,
            ]
          : [],
      fix: modules[0]
        ? `Load ${modules[0].name} with import() when it is needed, or import less of it.`
        : 'Load it when it is needed, or split it. A source map would name its modules.',
      next: {
        text: isWhollyUnused ? 'Measure the page without it' : 'Before editing',
        tool: 'pen_experiment',
        args: { url: page.pageUrl, ...change },
      },
    },
  ];
}

/** A package's files may be split over bundles, so only copies of about one size count as the same code. */
function duplicatedPackages(coverage: JsCoverage): Finding[] {
  const copies = coverage.scripts.flatMap(({ url, modules }) =>
    modules.filter(({ isPackage }) => isPackage).map((module) => ({ ...module, url })),
  );
  return [...groupBy(copies, ({ name }) => name)].flatMap(([name, group]): Finding[] => {
    const largestBytes = Math.max(...group.map(({ totalBytes }) => totalBytes));
    const alike = group.filter(({ totalBytes }) => totalBytes > largestBytes * 0.8);
    const costBytes = sumOf(alike, ({ totalBytes }) => totalBytes) - largestBytes;
    if (costBytes < NOTICEABLE_BYTES) return [];
    return [
      {
        rule: 'duplicated-package',
        severity: costBytes >= WARNING_DUPLICATE_BYTES ? 'warning' : 'info',
        title: `The package ${name} seems to be bundled ${plural(alike.length, 'time')}`,
        costBytes,
        evidence: [
          nameSome(alike.map(({ url, totalBytes }) => `${nameOf(coverage, url)} ${bytes(totalBytes)}`)),
        ],
        fix: 'Dedupe its versions, and put it in one shared chunk.',
        next: { tool: 'pen_list_sources', args: { filter: name } },
      },
    ];
  });
}

/** Without coverage, only the total sizes in `coverage` mean anything. */
export function bloatFindings(
  coverage: JsCoverage,
  requests: NetworkRequest[],
  hasCoverage: boolean,
): Finding[] {
  const largest = maxBy(
    requests.filter(({ encoding }) => encoding === 'identity'),
    ({ transferBytes = 0 }) => transferBytes,
  );
  const uncompressed = requestFindings(requests, coverage.pageUrl)
    .filter(({ rule }) => rule === 'uncompressed-text')
    .map((finding) => ({ ...finding, next: largest && inspectRequest(largest) }));
  const inCode = [
    ...coverage.scripts.flatMap((script) => heavyScript(coverage, script, hasCoverage)),
    ...duplicatedPackages(coverage),
  ];
  const isProblem = ({ severity }: Finding): number => Number(severity !== 'info');
  return [...inCode.sort((a, b) => (b.costBytes ?? 0) - (a.costBytes ?? 0)), ...uncompressed].sort(
    (a, b) => isProblem(b) - isProblem(a),
  );
}
