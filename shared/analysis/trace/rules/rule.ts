import type { InsightName, TraceSummary } from '../../../model/trace/summary.ts';
import type { Column, Finding, Row, Section, Severity, TableSection } from '../../../report/report.ts';

/** One insight: pure functions of a summary. */
export interface TraceRule {
  name: InsightName;
  /** What DevTools calls it, which `insight` accepts too. */
  alias?: string;
  find(summary: TraceSummary): Omit<Finding, 'rule'>[];
  /** Whether the fault is there although `find` leaves it to another rule. It has not passed then. */
  applies?(summary: TraceSummary): boolean;
  /** All the evidence, for when the insight is opened. */
  details(summary: TraceSummary): Section[];
}

export function severityOf(cost: number, warning: number, critical = Number.POSITIVE_INFINITY): Severity {
  if (cost >= critical) return 'critical';
  return cost >= warning ? 'warning' : 'info';
}

export function sum<Item>(items: Item[], pick: (item: Item) => number): number {
  return items.reduce((total, item) => total + pick(item), 0);
}

/** Columns are given as `key: [label, unit]`. */
export function table(
  title: string,
  columns: Record<string, [string, Column['unit']?]>,
  rows: Row[],
): TableSection {
  return {
    type: 'table',
    title,
    columns: Object.entries(columns).map(([key, [label, unit]]) => ({ key, label, unit })),
    rows,
  };
}
