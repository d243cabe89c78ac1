import type { Fact, Project } from './case.ts';
import { linesOf } from './sources.ts';
import { faultOf, type Trial } from './trials.ts';

export interface Grade {
  outcome: 'right' | 'wrong' | 'false alarm' | 'error';
  /** Why it is not right. */
  reason?: string;
}

const WARNING = /^\d+\. \[(warning|critical)\]/m;

/** The headline of the first finding and the indented lines under it. */
export const firstFinding = (reply: string): string => /^1\. \[\w+\].*(\n[ \t]+.*)*/m.exec(reply)?.[0] ?? '';

function isNamed(fact: Fact, finding: string, project: Project): boolean {
  if (fact instanceof RegExp) return fact.test(finding);
  const [first, last] = linesOf(project, fact);
  return [...finding.matchAll(/([\w./-]+):(\d+)/g)].some(([, path, line]) => {
    const [named, wanted] = [`/${path.replace(/^[./]+/, '')}`, `/${fact.file}`];
    return (
      (named.endsWith(wanted) || wanted.endsWith(named)) && Number(line) >= first && Number(line) <= last
    );
  });
}

export function describeFacts(facts: Fact | Fact[], project: Project): string {
  return [facts]
    .flat()
    .map((fact) =>
      fact instanceof RegExp
        ? String(fact)
        : `${fact.file}:${[...new Set(linesOf(project, fact))].join('-')}`,
    )
    .join(' or ');
}

export function grade(trial: Trial, { text, isError }: { text: string; isError: boolean }): Grade {
  if (isError) return { outcome: 'error', reason: text.split('\n')[0] };
  const fault = faultOf(trial);
  const verdict = /^Verdict: (.*)/m.exec(text)?.[1] ?? 'missing';
  const isLeakHunt = trial.subject.kind === 'leak';
  if (!fault && (WARNING.test(text) || (isLeakHunt && verdict.startsWith('leak'))))
    return { outcome: 'false alarm' };
  if (verdict === 'missing' || (isLeakHunt && !verdict.startsWith(fault ? 'leak' : 'no leak')))
    return { outcome: 'wrong', reason: `the verdict is ${verdict}` };
  if (!fault) return { outcome: 'right' };
  const finding = firstFinding(text);
  if (!WARNING.test(finding)) return { outcome: 'wrong', reason: 'the first finding is no warning' };
  // A suggested next call repeats the page's URL and steps, which proves nothing.
  const claims = finding.replace(/\bpen_\w+ \{.*/g, '');
  const { project } = trial.app;
  const missing = fault.names.filter(
    (facts) => ![facts].flat().some((fact) => isNamed(fact, claims, project)),
  );
  if (missing.length === 0) return { outcome: 'right' };
  return {
    outcome: 'wrong',
    reason: `the first finding lacks ${missing.map((facts) => describeFacts(facts, project)).join(' and ')}`,
  };
}

/** A peer's report ranks no causes, so a fact anywhere in it counts. */
export const gradeAnywhere = (trial: Trial, report: string): Grade =>
  grade(trial, { text: `Verdict: leak\n1. [warning] ${report.replace(/\s+/g, ' ')}`, isError: false });
