import { signed } from '../../../shared/base/units.ts';
import { formatValue, intervalScale, linearScale } from '../../../shared/report/charts/scale.ts';
import type { BarChart, IntervalChart, LineChart } from '../../../shared/report/charts.ts';
import { chartRow, largest, legend, share, spanning, ticks } from './axis.ts';
import { html, type Markup } from './markup.ts';

const COLOURS = 6;

/** From zero, or from the lowest value if that is negative. */
function scaleOver(values: number[]) {
  return linearScale(-largest(values.map((value) => -value)), largest(values), 4);
}

export function bars({ bars, unit }: BarChart): Markup {
  const scale = scaleOver(bars.map(({ value }) => value));
  return html`${bars.map(({ label, value }) => {
    const bar = html`<div class="bar c0" style="${spanning(scale, Math.min(0, value), Math.abs(value))}"></div>`;
    return chartRow(label, bar, formatValue(value, unit));
  })}`;
}

export function line({ series, unit, xLabel }: LineChart): Markup {
  const points = series.flatMap((one) => one.points);
  const xs = points.map(([x]) => x);
  const across = linearScale(
    xs.reduce((least, x) => Math.min(least, x), largest(xs)),
    largest(xs),
  );
  const up = scaleOver(points.map(([, y]) => y));
  const grid = up.ticks.map(
    (tick) =>
      html`<span class="level" style="bottom:${share(up.fraction(tick))}"><b>${formatValue(tick, unit)}</b></span>`,
  );
  const lines = series.map((one, index) => {
    const path = one.points.map(
      ([x, y]) => `${across.fraction(x).toFixed(4)},${(1 - up.fraction(y)).toFixed(4)}`,
    );
    return html`<polyline class="c${index % COLOURS}" points="${path.join(' ')}"/>`;
  });
  return html`<div class="plot">${grid}<svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">${lines}</svg></div>
    <div class="under-plot"><div class="track">${ticks(across)}</div><p class="muted">${xLabel}</p></div>
    ${legend(series.map(({ label }, index) => [label, `c${index % COLOURS}`]))}`;
}

export function intervals({ rows }: IntervalChart): Markup {
  const drawn = rows.map((row) => {
    const scale = intervalScale(row);
    const show = (value: number): string => formatValue(value, row.unit);
    const tone = row.high < 0 ? 'good' : row.low > 0 ? 'bad' : 'neutral';
    const track = html`<i class="marker" style="left:50%"></i>
      <div class="bar range ${tone}" style="${spanning(scale, row.low, row.high - row.low)}"></div>
      <i class="dot" style="left:${share(scale.fraction(row.difference))}"></i>`;
    return chartRow(
      `${row.label}: ${show(row.control)} → ${show(row.variant)}`,
      track,
      signed(row.difference, show),
    );
  });
  return html`${drawn}<p class="muted">Each bar is a confidence interval on its own scale. The line is no change; left of it is better.</p>`;
}
