import { coverageTable, describeWeight, wasteful } from '../../../analysis/coverage/coverage-table.ts';
import { count, percent, plural } from '../../../base/units.ts';
import type { SheetCoverage } from '../../../model/coverage/css-rules.ts';
import { mostUnusedFirst, sumWeights, unusedShare, type Weight } from '../../../model/coverage/usage.ts';
import type { Finding, Report } from '../../../report/report.ts';
import type { ToolContext } from '../../context.ts';
import { type Exercise, exercisePage } from './exercise.ts';

export interface CssCoverage extends Weight {
  pageUrl: string;
  /** Most unused first. */
  sheets: SheetCoverage[];
  warnings: string[];
  notes: string[];
}

function mergeInline(sheets: SheetCoverage[]): SheetCoverage[] {
  const merged = new Map<string, SheetCoverage>();
  for (const sheet of sheets) {
    const key = `${sheet.inline} ${sheet.url}`;
    const earlier = merged.get(key) ?? { totalBytes: 0, unusedBytes: 0, rules: 0, unusedRules: 0 };
    const rules = {
      rules: earlier.rules + sheet.rules,
      unusedRules: earlier.unusedRules + sheet.unusedRules,
    };
    merged.set(key, { ...sheet, ...sumWeights([earlier, sheet]), ...rules });
  }
  return [...merged.values()].sort(mostUnusedFirst);
}

/** Needs no reload: starting makes the browser match every rule again. */
export async function captureCssCoverage(context: ToolContext, exercise: Exercise): Promise<CssCoverage> {
  const { collect } = await context.browser.page();
  await collect.startCssCoverage();
  const warnings = await exercisePage(context, exercise);
  const { pageUrl, sheets, untracked, frames } = await collect.stopCssCoverage();
  for (const sheet of sheets)
    if (!/^\w{2,}:/.test(sheet.url)) sheet.url = (await context.files.locate(sheet.url)) ?? sheet.url;
  const missing = [
    ...(untracked > 0 ? [`${plural(untracked, 'sheet')} whose text the browser does not give`] : []),
    ...(frames > 0 ? [plural(frames, 'cross-site frame')] : []),
  ];
  const notes = missing.length > 0 ? [`Not measured: ${missing.join(' and ')}.`] : [];
  return { ...sumWeights(sheets), pageUrl, sheets: mergeInline(sheets), warnings, notes };
}

export function cssCoverageFindings({ sheets }: CssCoverage): Finding[] {
  return wasteful(sheets).map(([sheet, cost]) => ({
    rule: 'unused-css',
    ...cost,
    title: `${percent(unusedShare(sheet))} of ${sheet.inline ? 'the inline styles' : 'a stylesheet'} matched nothing`,
    fix: 'Split it by route, or drop the rules that no page uses.',
  }));
}

export function describeCssCoverage(coverage: CssCoverage, topN: number): Report {
  const { pageUrl, sheets, totalBytes, unusedBytes, warnings } = coverage;
  const rows = sheets.map(({ url, inline, rules, unusedRules, totalBytes, unusedBytes }) => ({
    name: inline ? `${url} (inline)` : url,
    totalBytes,
    unusedBytes,
    unusedRules: `${count(unusedRules)} of ${count(rules)}`,
  }));
  const meaning = 'Unused rules may serve hover, hidden elements, other widths or other pages.';
  return {
    kind: 'css-coverage',
    title: 'CSS coverage',
    pageUrl,
    metrics: { stylesheets: sheets.length, totalBytes, unusedBytes },
    summary: [
      sheets.length === 0
        ? 'The page has no stylesheet to measure.'
        : `Unused: ${describeWeight(coverage)} in ${plural(sheets.length, 'stylesheet')}, before compression`,
    ],
    warnings,
    notes: [...(unusedBytes > 0 ? [meaning] : []), ...coverage.notes],
    findings: cssCoverageFindings(coverage),
    sections: [coverageTable('Stylesheet', rows, topN, [{ key: 'unusedRules', label: 'Unused rules' }])],
  };
}
