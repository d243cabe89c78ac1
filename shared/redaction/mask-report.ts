import type { Report } from '../report/report.ts';
import { maskText } from './mask-text.ts';

/** A copy of plain data with its credentials hidden. */
export function maskValue<T>(value: T): T {
  return JSON.parse(JSON.stringify(value), (_key, item) =>
    typeof item === 'string' ? maskText(item) : item,
  );
}

export function maskReport(report: Report): Report {
  return maskValue(report);
}
