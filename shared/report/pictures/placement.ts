import type { Chart, Picture } from '../charts.ts';
import type { Finding } from '../report.ts';

const LEADING: Chart['type'][] = ['critical-path', 'filmstrip', 'treemap', 'intervals'];

export const isPicture = (chart: Chart): chart is Picture =>
  LEADING.includes(chart.type) || chart.type === 'line' || chart.type === 'retainers';

const findingOf = (chart: Chart): number | undefined => ('finding' in chart ? chart.finding : undefined);

/** Where a report's charts go: above the findings, inside one's card, or below them. */
export function placeCharts(charts: Chart[] = []) {
  const pictures = charts.filter(isPicture);
  return {
    above: pictures.filter(({ type }) => LEADING.includes(type)),
    inCard: (index: number): Picture[] => pictures.filter((picture) => findingOf(picture) === index),
    below: charts.filter((chart) => !LEADING.includes(chart.type) && findingOf(chart) === undefined),
  };
}

/** A finding's evidence, without a line that a picture in its card draws under the same title. */
export function undrawnEvidence({ evidence = [] }: Finding, pictures: Picture[]): string[] {
  return evidence.filter((line) => !pictures.some(({ title }) => line.startsWith(`${title}: `)));
}
