import type { Report, Section } from '../../../shared/report/report.ts';

/** Leaves out what is there for readers who get no charts: a waterfall lists the requests, and its rows open. */
export function forPanel(report: Report): Report {
  const waterfall = report.charts?.find((chart) => chart.type === 'waterfall');
  if (!waterfall) return report;
  const drawn = new Set<unknown>(waterfall.rows.map((row) => row.id));
  const repeatsIt = (section: Section): boolean =>
    section.type === 'table' &&
    section.rows.length === drawn.size &&
    section.rows.every((row) => drawn.has(row.id));
  return {
    ...report,
    sections: report.sections?.filter((section) => !repeatsIt(section)),
    next: report.next?.filter(
      ({ tool }) => tool !== 'pen_network_request' && tool !== 'pen_network_waterfall',
    ),
  };
}
