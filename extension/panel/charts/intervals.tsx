import { signed } from '../../../shared/base/units.ts';
import { formatValue, intervalScale } from '../../../shared/report/charts/scale.ts';
import type { IntervalChart } from '../../../shared/report/charts.ts';

function Interval({ row }: { row: IntervalChart['rows'][number] }) {
  const format = (value: number): string => formatValue(value, row.unit);
  const change = (value: number): string => signed(value, format);
  const scale = intervalScale(row);
  const at = (value: number): number => scale.fraction(value) * 100;
  const tone = row.high < 0 ? 'good' : row.low > 0 ? 'bad' : 'subtle';
  return (
    <li>
      <strong>{row.label}</strong>
      <span class="subtle">
        {format(row.control)} → {format(row.variant)}
      </span>
      <span class={`whisker ${tone}`}>
        <span class="span" style={{ left: `${at(row.low)}%`, width: `${at(row.high) - at(row.low)}%` }} />
        <span class="dot" style={{ left: `${at(row.difference)}%` }} />
      </span>
      <span class="change">
        <strong class={tone}>{change(row.difference)}</strong>{' '}
        <span class="subtle">
          ({change(row.low)} to {change(row.high)})
        </span>
      </span>
    </li>
  );
}

export function Intervals({ chart }: { chart: IntervalChart }) {
  return (
    <section class="block">
      <header>
        <h3>{chart.title}</h3>
      </header>
      <ul class="intervals">
        {chart.rows.map((row) => (
          <Interval key={row.label} row={row} />
        ))}
      </ul>
      <p class="subtle">Left of the line is less. An interval that touches the line shows no change.</p>
    </section>
  );
}
