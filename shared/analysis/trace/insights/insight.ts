import type { InsightName, TraceSummary } from '../../../model/trace/summary.ts';
import type { Column, Finding, Row, Section, TableSection } from '../../../report/report.ts';
import type { Recording } from '../../diagnose/recording.ts';

/** One subject of a trace. It judges nothing: it gathers the diagnosis's findings on its subject, and shows the evidence. */
export interface Insight {
  name: InsightName;
  /** What DevTools calls it, which `insight` accepts too. */
  alias?: string;
  /** The rules whose findings belong here, beside the one of its own name. */
  rules?: string[];
  /** Whether its subject is there, whichever insight has the cause. It has not passed then. */
  applies?(summary: TraceSummary): boolean;
  /** A vital that is not good, told after the findings that explain it. */
  symptom?(summary: TraceSummary): Omit<Finding, 'rule'> | undefined;
  /** All the evidence, for when the insight is opened. */
  details(summary: TraceSummary, recording: Recording): Section[];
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
