import { coverageTable, describeWeight, wasteful } from '../../../analysis/coverage/coverage-table.ts';
import { scriptTreemap } from '../../../analysis/coverage/treemap-chart.ts';
import { bytes, percent, plural } from '../../../base/units.ts';
import type { ModuleCoverage } from '../../../model/coverage/script-weights.ts';
import { mergeByName, sumWeights, unusedShare } from '../../../model/coverage/usage.ts';
import { isDevBuild } from '../../../model/owners/build.ts';
import { codeOwnerOf } from '../../../model/owners/code-owner.ts';
import type { Finding, Report, TableSection } from '../../../report/report.ts';
import type { JsCoverage } from './js-coverage.ts';

const DEVELOPMENT = 'This is a development build. Measure a production build for the bytes that users load.';

const moduleLabel = ({ name, isPackage }: ModuleCoverage): string => (isPackage ? `${name} (package)` : name);

/** None when recording began after the load: then nearly everything looks unused. */
export function jsCoverageFindings({ scripts, fromLoad }: JsCoverage): Finding[] {
  if (!fromLoad) return [];
  const optional = scripts.filter(({ url }) => ['user', 'package'].includes(codeOwnerOf(url).kind));
  return wasteful(optional).map(([script, cost]) => {
    const worst = script.modules
      .filter(({ unusedBytes }) => unusedBytes >= script.unusedBytes / 20)
      .slice(0, 3);
    const deferrable = worst.find(({ kind }) => kind === 'user' || kind === 'package');
    return {
      rule: 'unused-javascript',
      ...cost,
      title: `${percent(unusedShare(script))} of ${script.inline ? 'the inline scripts' : 'a script'} did not run`,
      evidence: worst.map(
        (module) => `${moduleLabel(module)}: ${bytes(module.unusedBytes)} of ${bytes(module.totalBytes)}`,
      ),
      fix: deferrable
        ? `Load ${deferrable.name} with import() when it is needed, or import less of it.`
        : worst.length > 0
          ? 'Nothing: a framework cannot be split or deferred.'
          : 'Load it when it is needed, or split it. A source map would name the modules.',
    };
  });
}

export function describeJsCoverage(coverage: JsCoverage, topN: number, charts = false): Report {
  const { pageUrl, scripts, functions, fromLoad, totalBytes, unusedBytes } = coverage;
  const modules = mergeByName(
    scripts.flatMap((script) => script.modules),
    moduleLabel,
  );
  const packages = modules.filter(({ isPackage }) => isPackage);
  const scriptRows = scripts.map(({ url, inline, totalBytes, unusedBytes }) => ({
    name: inline ? `${url} (inline)` : url,
    totalBytes,
    unusedBytes,
  }));
  const moduleRows = modules.map((module) => ({ ...module, name: moduleLabel(module) }));
  const calls: TableSection = {
    type: 'table',
    title: 'Most called',
    columns: [
      { key: 'name', label: 'Function' },
      { key: 'location', label: 'Location', unit: 'location' },
      { key: 'calls', label: 'Calls', unit: 'count' },
    ],
    rows: functions.map(({ location, calls }) => ({
      name: location.functionName ?? '(anonymous)',
      location,
      calls,
    })),
    limit: topN,
  };
  const lateStart =
    'Recording began after the load, so code that ran earlier counts as unused. Leave out navigate to reload.';
  return {
    kind: 'js-coverage',
    title: 'JavaScript coverage',
    pageUrl,
    metrics: { scripts: scripts.length, totalBytes, ...(fromLoad ? { unusedBytes } : {}) },
    summary:
      scripts.length === 0
        ? ['The page loaded no scripts.']
        : [
            `${fromLoad ? 'Unused' : 'Not run while recording'}: ${describeWeight(coverage)} in ${plural(scripts.length, 'script')}, before compression`,
            ...(packages.length > 0
              ? [`Of ${plural(packages.length, 'npm package')}: ${describeWeight(sumWeights(packages))}`]
              : []),
          ],
    warnings: [
      ...(fromLoad ? [] : [lateStart]),
      ...coverage.warnings,
      ...(isDevBuild({ requests: scripts }) ? [DEVELOPMENT] : []),
    ],
    notes: ['Unused means not run in this recording; pass steps to exercise more.', ...coverage.notes],
    findings: jsCoverageFindings(coverage),
    sections: [coverageTable('Script', scriptRows, topN), coverageTable('Module', moduleRows, topN), calls],
    charts: charts
      ? [scriptTreemap(pageUrl, { ...coverage, hasCoverage: coverage.hasCoverage && fromLoad })]
      : undefined,
  };
}
