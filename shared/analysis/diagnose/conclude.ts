import { clip, plural } from '../../base/units.ts';
import { estimateTokens } from '../../report/budget/tokens.ts';
import { renderReport } from '../../report/format/render.ts';
import type { Finding, Report } from '../../report/report.ts';

const MOST_FINDINGS = 7;
/** Leaves room under 1,500 for the notes that the pipeline adds, and for the estimate's error. */
const MOST_TOKENS = 1250;

export const isProblem = ({ severity }: Finding): boolean => severity !== 'info';

/** `healthy` is the verdict for when no finding is a problem. */
export function verdictOn(findings: Finding[], healthy: string): string {
  const problems = findings.filter(isProblem);
  if (problems.length === 0) return healthy;
  return `${plural(problems.length, 'problem')}${problems.length > 1 ? ', first' : ''}: ${clip(problems[0].title, 160)}`;
}

/** Keeps the first findings whole. If the reply is too long, the last ones lose their evidence, then their place. */
export function withinBudget(report: Report): Report {
  const all = report.findings ?? [];
  const findings = all.slice(0, MOST_FINDINGS);
  const build = (): Report => {
    const left = all.slice(findings.length).map(({ rule }) => rule);
    const note =
      left.length > 0
        ? [`${plural(left.length, 'lesser finding')} left out: ${clip([...new Set(left)].join(', '), 150)}.`]
        : [];
    return { ...report, findings, notes: [...(report.notes ?? []), ...note] };
  };
  const isTooLong = (): boolean => estimateTokens(renderReport(build())) > MOST_TOKENS;
  for (let index = findings.length - 1; index >= 2 && isTooLong(); index--)
    findings[index] = { ...findings[index], evidence: undefined };
  while (findings.length > 1 && isTooLong()) findings.pop();
  return build();
}
