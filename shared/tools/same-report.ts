import type { Slot, Slots } from '../base/slots.ts';
import type { Report } from '../report/report.ts';

const LATEST: Slot<Map<Report['kind'], { basis: string; report: Report }>> = { create: () => new Map() };

/**
 * The client's latest report of this kind if it had the same basis, else a new one. Given the very same report,
 * the server does not mask, cut and store it again. `basis` is JSON, and must cover all that `build` reads.
 */
export function sameReportOr(
  state: Slots,
  kind: Report['kind'],
  basis: unknown,
  build: () => Report,
): Report {
  const reports = state.get(LATEST);
  const json = JSON.stringify(basis);
  const latest = reports.get(kind);
  if (latest?.basis === json) return latest.report;
  const report = build();
  reports.set(kind, { basis: json, report });
  return report;
}
