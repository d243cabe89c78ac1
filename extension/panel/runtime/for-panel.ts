import type { Chart } from '../../../shared/report/charts.ts';
import type { Finding, NextStep, Report, Section } from '../../../shared/report/report.ts';

/** In the panel a click on a row or a location asks these. */
const ASKED_BY_CLICK = [
  'pen_network_request',
  'pen_network_waterfall',
  'pen_heap_inspect',
  'pen_source_content',
  'pen_output',
];

function draws(chart: Chart, section: Section): boolean {
  if (section.type !== 'table') return false;
  const same = (drawn: unknown[], key: string): boolean => {
    const keys = new Set(drawn);
    return section.rows.length === keys.size && section.rows.every((row) => keys.has(row[key]));
  };
  if (chart.type === 'waterfall')
    return same(
      chart.rows.map((row) => row.id),
      'id',
    );
  return (
    chart.type === 'intervals' &&
    same(
      chart.rows.map((row) => row.label),
      'metric',
    )
  );
}

const suitsPeople = ({ tool, text = '' }: NextStep): boolean =>
  tool ? !ASKED_BY_CLICK.includes(tool) : !/\bpen_[a-z]/.test(text);

const withoutRepeatedLink = (finding: Finding): Finding =>
  finding.location && finding.next?.tool === 'pen_source_content' ? { ...finding, next: undefined } : finding;

const HEAP_VIEWS = { dominators: 'Largest holders', detached: 'Detached DOM', strings: 'Strings' };

/** The views of a snapshot that no row leads to. */
function heapViews({ kind, captureId: snapshot }: Report): NextStep[] {
  if (kind !== 'heapsnapshot' || !snapshot) return [];
  return Object.entries(HEAP_VIEWS).map(([view, text]) => ({
    text,
    tool: 'pen_heap_inspect',
    args: { snapshot, view },
  }));
}

/** Leaves out what is there for readers who get no charts and cannot click. */
export function forPanel(report: Report): Report {
  return {
    ...report,
    findings: report.findings?.map(withoutRepeatedLink),
    sections: report.sections?.filter((section) => !report.charts?.some((chart) => draws(chart, section))),
    next: [...(report.next ?? []).filter(suitsPeople), ...heapViews(report)],
  };
}
