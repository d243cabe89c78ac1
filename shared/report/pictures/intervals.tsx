import { signed } from '../../base/units.ts';
import { formatValue, linearScale, toPercent } from '../charts/scale.ts';
import type { IntervalChart } from '../charts.ts';
import { Figure } from './figure.tsx';

/** Rows differ in unit, so each has its own axis, from zero. */
function Row({ row, arms }: { row: IntervalChart['rows'][number]; arms: IntervalChart['arms'] }) {
  const { label, unit, control, variant, difference, low, high, outcome } = row;
  const format = (value: number): string => formatValue(value, unit);
  const change = (value: number): string => signed(value, format);
  const { fraction } = linearScale(0, Math.max(control, variant, control + high) * 1.02);
  const [from, to] = [low, high].map((bound) => Math.max(0, fraction(control + bound)));
  return (
    <li data-outcome={outcome}>
      <strong>{label}</strong>
      <span class="arms">
        <span>
          {arms[0]} <b>{format(control)}</b>
        </span>{' '}
        <span>
          {arms[1]} <b>{format(variant)}</b>
        </span>
      </span>
      <span class="arm-bars" aria-hidden="true">
        <i class="before" style={{ width: toPercent(fraction(control)) }} />
        <i class="after" style={{ width: toPercent(fraction(variant)) }} />
        <i class="no-change" style={{ left: toPercent(fraction(control)) }} />
        <i class="interval" style={{ left: toPercent(from), width: toPercent(to - from) }} />
      </span>
      <span class="difference">
        <strong>
          {change(difference)}
          {outcome === 'unchanged' && ', no clear change'}
        </strong>{' '}
        <span class="picture-note">
          ({change(low)} to {change(high)})
        </span>
      </span>
    </li>
  );
}

export function Intervals({ chart }: { chart: IntervalChart }) {
  if (chart.rows.length === 0) return null;
  return (
    <Figure chart={chart}>
      <ul class="before-after">
        {chart.rows.map((row) => (
          <Row key={row.label} row={row} arms={chart.arms} />
        ))}
      </ul>
      <p class="picture-note">
        Bars are medians. The whisker is the interval of the difference: one that touches the dashed line
        shows no change.
      </p>
    </Figure>
  );
}
