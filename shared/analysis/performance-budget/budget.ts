import { PenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';
import { formatValue } from '../../report/charts/scale.ts';
import type { Unit } from '../../report/unit.ts';

/** The most that each of a report's metrics may be: `{ lcpMs: 2500, cls: 0.1 }`. */
export type Budget = Record<string, number>;

export interface BudgetCheck {
  metric: string;
  limit: number;
  /** Missing when the report has no such metric. */
  value?: number;
  status: 'within' | 'over' | 'not measured';
}

export interface BudgetResult {
  /** `incomplete`: nothing is over, but something could not be checked. That is no pass. */
  status: 'met' | 'over' | 'incomplete';
  checks: BudgetCheck[];
}

const EXAMPLE = 'Write the most that each metric may be, such as {"lcpMs": 2500, "cls": 0.1}.';

/** `source` names where the value came from, for the error. */
export function toBudget(value: unknown, source: string): Budget {
  const refuse = (why: string) => new PenError(`${source} is not a valid budget.`, why, EXAMPLE);
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw refuse('It is not an object.');
  const entries = Object.entries(value).filter(([key, limit]) => key !== '$schema' && limit !== undefined);
  if (entries.length === 0) throw refuse('It names no metric, so it could never fail.');
  for (const [key, limit] of entries) {
    if (Number.isFinite(limit) && limit >= 0) continue;
    const shown = typeof limit === 'number' ? String(limit) : clip(String(JSON.stringify(limit)), 60);
    throw refuse(`${JSON.stringify(clip(key, 60))} must be a number of 0 or more, not ${shown}.`);
  }
  return Object.fromEntries(entries);
}

export function checkBudget(budget: Budget, metrics: Record<string, number>): BudgetResult {
  const checks = Object.entries(budget).map(([metric, limit]): BudgetCheck => {
    const value = metrics[metric];
    if (!Number.isFinite(value)) return { metric, limit, status: 'not measured' };
    return { metric, limit, value, status: value > limit ? 'over' : 'within' };
  });
  const any = (status: BudgetCheck['status']): boolean => checks.some((check) => check.status === status);
  if (any('over')) return { status: 'over', checks };
  return { status: any('not measured') ? 'incomplete' : 'met', checks };
}

/** A metric names its unit: `lcpMs`, `transferBytes`. */
export function unitOf(metric: string): Unit {
  if (metric.endsWith('Ms')) return 'ms';
  return metric.endsWith('Bytes') ? 'bytes' : 'score';
}

function whyNotMeasured(metric: string, measured: string[]): string {
  if (metric === 'inpMs') return 'it needs an interaction, such as a click';
  if (metric === 'droppedFrames')
    return 'it needs an action to watch: use the slow-jank workflow, or pen.jank(action)';
  if (/^(?:wastedR|r)enders$/.test(metric))
    return 'it needs a React or Vue page, and pen.renders or a diagnosis';
  const stem = (name: string): string => name.toLowerCase().replace(/[^a-z]|(ms|bytes)$/g, '');
  const meant = measured.find((name) => stem(name) === stem(metric));
  return meant ? `did you mean ${meant}?` : `measured: ${measured.join(', ') || 'nothing'}`;
}

function describeCheck({ metric, limit, value, status }: BudgetCheck, measured: string[]): string {
  if (value === undefined) return `${metric} was not measured (${whyNotMeasured(metric, measured)})`;
  const [shown, most] = [value, limit].map((number) => formatValue(number, unitOf(metric)));
  // Rounding must not make a miss read as a tie.
  if (status === 'over' && shown === most) return `${metric} is ${value}, over its budget of ${limit}`;
  return `${metric} is ${shown}, ${status} its budget of ${most}`;
}

const HEADINGS = { met: 'Budget met', over: 'Over budget', incomplete: 'Budget not fully checked' };
const MARKS = { within: '✓', over: '✗', 'not measured': '?' };

/** A heading, then a line for each metric. */
export function describeBudget({ status, checks }: BudgetResult, metrics: Record<string, number>): string[] {
  const measured = Object.keys(metrics);
  return [
    HEADINGS[status],
    ...checks.map((check) => `${MARKS[check.status]} ${describeCheck(check, measured)}`),
  ];
}
