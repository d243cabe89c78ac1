import { formatValue, linearScale } from '../../../shared/report/charts/scale.ts';
import type { BarChart } from '../../../shared/report/charts.ts';
import { chartRow, largest, spanning } from './axis.ts';
import { html, type Markup } from './markup.ts';

export function bars({ bars, unit }: BarChart): Markup {
  const values = bars.map(({ value }) => value);
  // From zero, or from the lowest value if that is negative.
  const scale = linearScale(-largest(values.map((value) => -value)), largest(values), 4);
  return html`${bars.map(({ label, value }) => {
    const bar = html`<div class="bar c0" style="${spanning(scale, Math.min(0, value), Math.abs(value))}"></div>`;
    return chartRow(label, bar, formatValue(value, unit));
  })}`;
}
