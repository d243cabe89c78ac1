import { plural } from '../../base/units.ts';
import { patternFor } from '../../model/network/url-pattern.ts';
import type { Finding, NextStep, Report } from '../../report/report.ts';
import { isProblem, verdictOn, withinBudget } from '../diagnose/conclude.ts';
import { LIKELY } from '../diagnose/diagnose.ts';
import type { Outcome } from './outcome.ts';

const LEADS: Record<Outcome['result'], string> = {
  confirmed: 'Finding 1 is confirmed.',
  refuted: 'The first suspect failed its test, and is demoted.',
  undecided: 'Finding 1 is neither confirmed nor ruled out.',
  untested: 'Finding 1 was not tested:',
};

/** Further loads have replaced the recorded requests, and their IDs with them. */
function withLiveRequest(finding: Finding, pageUrl = ''): Finding {
  const { next, requests: [url] = [] } = finding;
  if (next?.tool !== 'pen_network_request' || !url) return finding;
  return { ...finding, next: { ...next, args: { urlPattern: patternFor(url, pageUrl) } } };
}

function beforeEditing({ args: { url, steps } = {} }: NextStep = {}): NextStep {
  return {
    text: 'Before editing (then repeat with against)',
    tool: 'pen_experiment',
    args: { url, steps, save: 'before' },
  };
}

function reorder([first, ...rest]: Finding[], { result, triedFix }: Outcome): Finding[] {
  if (result === 'confirmed') {
    const evidence = first.evidence?.filter((line) => line !== LIKELY);
    return [
      { ...first, basis: 'confirmed', evidence, next: triedFix ? beforeEditing(first.next) : first.next },
      ...rest,
    ];
  }
  if (result !== 'refuted') return [first, ...rest];
  const { fix: _fix, next: _next, ...suspect } = first;
  const demoted: Finding = {
    ...suspect,
    severity: 'info',
    evidence: ['This is the suspect that failed its test.'],
  };
  return [...rest.filter(isProblem), demoted, ...rest.filter((finding) => !isProblem(finding))];
}

function verdictAfter(report: Report, findings: Finding[], { result }: Outcome): string | undefined {
  if (result === 'confirmed') return `${report.verdict} (confirmed)`;
  if (result !== 'refuted') return report.verdict;
  return verdictOn(findings, 'inconclusive: the only suspect failed its test');
}

/** The diagnosis, with what a test of its first finding showed in `loads` further loads. */
export function withOutcome(report: Report, outcome: Outcome, loads: number): Report {
  const { result, account, harm, moved = [] } = outcome;
  const ordered = reorder(report.findings ?? [], outcome);
  const findings = loads > 0 ? ordered.map((finding) => withLiveRequest(finding, report.pageUrl)) : ordered;
  const deltas = moved.map(({ metric: { key }, control, changed }) => [
    `delta${key[0].toUpperCase()}${key.slice(1)}`,
    changed - control,
  ]);
  const effort = result === 'untested' ? '' : ` (${plural(loads, 'more load')})`;
  return withinBudget({
    ...report,
    verdict: verdictAfter(report, findings, outcome),
    metrics: { ...report.metrics, ...Object.fromEntries(deltas), verifyLoads: loads },
    summary: [`${LEADS[result]} ${account}${effort}`, ...(report.summary ?? [])],
    warnings: [...(harm ? [harm] : []), ...(report.warnings ?? [])],
    findings,
  });
}
