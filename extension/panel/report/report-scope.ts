import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { WaterfallRow } from '../../../shared/report/charts.ts';
import type { Row } from '../../../shared/report/report.ts';

/** What the details pane is about. */
export type Picked = { type: 'request'; request: WaterfallRow } | { type: 'heap'; row: Row };

/** What every part of a drawn report knows about the whole. */
export interface ReportScope {
  pageUrl?: string;
  /** False for a file from disk, whose elements and requests are not the inspected page's. */
  live: boolean;
  /** Set when the report is about a full heap snapshot, whose rows can be drilled into. */
  snapshotId?: string;
  /** Set when the report's requests come from a HAR capture. */
  harId?: string;
  inDetails?: boolean;
  picked?: Picked;
  /** Undefined closes the details pane. */
  pick?(picked: Picked | undefined): void;
}

export const ReportScopeContext = createContext<ReportScope>({ live: true });

export const useReportScope = (): ReportScope => useContext(ReportScopeContext);
