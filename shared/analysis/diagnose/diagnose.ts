import { duration } from '../../base/units.ts';
import type { Finding, Severity } from '../../report/report.ts';
import type { Cause } from './cause.ts';
import { mainThreadDuring, pathToPaint, type Segment } from './critical-path.ts';
import { withPathSegments } from './path-chart.ts';
import { lengthOf, type Recording, type Task } from './recording.ts';
import { RULES } from './rules/index.ts';

const SEVERITIES: Severity[] = ['info', 'warning', 'critical'];
const SLOW_INTERACTION_MS = 100;
const MOST_REQUESTS = 5;

/** These say that a file is slow, where another rule may say why. */
const SYMPTOMS = new Set(['slow-lcp-image', 'slow-request', 'timer-delay']);

export const LIKELY = 'Likely, not certain: only timing links this cause to its effect.';

export interface Diagnosis {
  /** Costliest first. */
  findings: Finding[];
  /** Remarks on good practice that slowed nothing here. */
  asides: Finding[];
  /** Each rule's own findings, before those about one resource were told as one. */
  unfolded: Finding[];
  /** What the largest paint waited for. Empty when no load was recorded. */
  paintPath: Segment[];
}

/** Warnings go before remarks, whatever their weight. */
function byRank(a: Cause, b: Cause): number {
  return Number(b.severity !== 'info') - Number(a.severity !== 'info') || b.weight - a.weight;
}

/** Tells two findings about one resource as one. Their times add up only where each claimed its own. */
function fold(heavier: Cause, lighter: Cause): Cause {
  const lighterExplains =
    SYMPTOMS.has(heavier.rule) && !SYMPTOMS.has(lighter.rule) && lighter.severity !== 'info';
  const [main, other] = lighterExplains ? [lighter, heavier] : [heavier, lighter];
  const areDisjoint = Boolean(main.claims?.length && other.claims?.length);
  const adds = other.rule !== 'slow-request' || lighterExplains;
  return {
    ...main,
    severity: SEVERITIES[Math.max(SEVERITIES.indexOf(main.severity), SEVERITIES.indexOf(other.severity))],
    weight: areDisjoint ? main.weight + other.weight : heavier.weight,
    // A title that speaks of the main thread must not carry the time of a download.
    costMs: areDisjoint && !main.tasks ? (main.costMs ?? 0) + (other.costMs ?? 0) : main.costMs,
    evidence: [
      ...(main.evidence ?? []),
      ...(adds ? [`Also: ${other.title}${other.costMs ? ` (${duration(other.costMs)})` : ''}.`] : []),
    ],
    fix:
      other.severity === 'info' ||
      SYMPTOMS.has(other.rule) ||
      other.rule === main.rule ||
      other.fix === main.fix
        ? main.fix
        : `${main.fix} ${other.fix}`,
    subjects: [...(main.subjects ?? []), ...(other.subjects ?? [])],
    pathSegments: other.pathSegments?.concat(main.pathSegments ?? []) ?? main.pathSegments,
  };
}

function foldAll(causes: Cause[]): Cause[] {
  const kept: Cause[] = [];
  for (const cause of causes.toSorted(byRank)) {
    const index = kept.findIndex(({ subjects }) =>
      subjects?.some((subject) => cause.subjects?.includes(subject)),
    );
    if (index < 0) kept.push(cause);
    else kept[index] = fold(kept[index], cause);
  }
  return kept.sort(byRank);
}

/** Keystrokes in quick succession wait for the same tasks, which must count once. */
function pathToResponses(recording: Recording): Segment[] {
  let coveredMs = Number.NEGATIVE_INFINITY;
  return recording.interactions
    .filter((interaction) => lengthOf(interaction) >= SLOW_INTERACTION_MS)
    .flatMap(({ startMs, endMs }) => {
      const span = { startMs: Math.max(startMs, coveredMs), endMs: Math.max(endMs, coveredMs) };
      coveredMs = span.endMs;
      return mainThreadDuring(recording, span);
    });
}

function toFinding({
  weight: _weight,
  subjects = [],
  isAside: _isAside,
  tasks: _tasks,
  shifts: _shifts,
  claims = [],
  ...rest
}: Cause): Finding {
  const requests = [...new Set(subjects)]
    .filter((subject) => /^https?:/.test(subject))
    .slice(0, MOST_REQUESTS);
  const finding = requests.length > 0 ? { ...rest, requests } : rest;
  const basis =
    finding.basis ?? (claims.some((segment) => 'likely' in segment && segment.likely) ? 'likely' : 'traced');
  if (basis !== 'likely') return { ...finding, basis };
  return { ...finding, basis, evidence: [...(finding.evidence ?? []), LIKELY] };
}

export function diagnose(recording: Recording): Diagnosis {
  const paintMs = recording.paint?.atMs ?? recording.fcpMs;
  const paintPath = recording.document && paintMs !== undefined ? pathToPaint(recording, paintMs) : [];
  let unclaimed = [...paintPath, ...pathToResponses(recording)];
  const explainedTasks = new Set<Task>();
  let { shifts } = recording.page;
  const causes = RULES.flatMap((rule) => {
    const found = rule({ ...recording, explainedTasks, page: { ...recording.page, shifts } }, unclaimed);
    shifts = shifts.filter((shift) => !found.some((cause) => cause.shifts?.includes(shift)));
    for (const task of found.flatMap(({ tasks = [] }) => tasks)) explainedTasks.add(task);
    const claimed = new Set(found.flatMap(({ claims = [] }) => claims));
    unclaimed = unclaimed.filter((segment) => !claimed.has(segment));
    return found.map((cause) => withPathSegments(cause, paintPath));
  });
  const isRemark = ({ isAside, severity }: Cause): boolean => Boolean(isAside) && severity === 'info';
  return {
    findings: foldAll(causes.filter((cause) => !isRemark(cause))).map(toFinding),
    asides: causes.filter(isRemark).map(toFinding),
    unfolded: causes.toSorted(byRank).map(toFinding),
    paintPath,
  };
}
