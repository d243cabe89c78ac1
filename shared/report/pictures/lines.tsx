import { count } from '../../base/units.ts';
import { formatValue, linearScale, toPercent } from '../charts/scale.ts';
import type { LineChart } from '../charts.ts';
import { AsTable, Figure, Legend } from './figure.tsx';

export function Lines({ chart }: { chart: LineChart }) {
  const series = chart.series.filter(({ points }) => points.length > 0);
  if (series.length === 0) return null;
  const xs = [...new Set(series.flatMap(({ points }) => points.map(([x]) => x)))].sort((a, b) => a - b);
  const ys = series.flatMap(({ points }) => points.map(([, y]) => y));
  const across = linearScale(xs[0], xs[xs.length - 1], 6);
  // From zero, so that noise in a flat line is not drawn as growth.
  const up = linearScale(Math.min(0, ...ys), Math.max(0, ...ys), 3);
  const format = (y: number): string => formatValue(y, chart.unit);
  const suits = (values: number[]) => (tick: number) =>
    Number.isInteger(tick) || !values.every(Number.isInteger);
  const entries = series.map(({ label, points }, index) => ({
    fill: `series-${index % 3}`,
    label: `${label}: ${format(points[0][1])} to ${format(points[points.length - 1][1])}`,
  }));
  return (
    <Figure chart={chart} note={`by ${chart.xLabel.toLowerCase()}`}>
      <div class="line-plot" role="img" aria-label={entries.map(({ label }) => label).join('; ')}>
        {up.ticks.filter(suits(ys)).map((y) => (
          <span key={y} class="line-level" style={{ bottom: toPercent(up.fraction(y)) }}>
            <span>{format(y)}</span>
          </span>
        ))}
        {across.ticks.filter(suits(xs)).map((x) => (
          <span key={`at ${x}`} class="line-tick" style={{ left: toPercent(across.fraction(x)) }}>
            {count(x)}
          </span>
        ))}
        {series.map(({ points }, index) => (
          <div key={`series ${index}`} data-fill={entries[index].fill}>
            <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
              <polyline
                points={points
                  .map(([x, y]) => `${across.fraction(x).toFixed(4)},${(1 - up.fraction(y)).toFixed(4)}`)
                  .join(' ')}
              />
            </svg>
            {points.map(([x, y]) => (
              <i
                key={x}
                title={`${chart.xLabel} ${count(x)}: ${format(y)}`}
                style={{ left: toPercent(across.fraction(x)), bottom: toPercent(up.fraction(y)) }}
              />
            ))}
          </div>
        ))}
      </div>
      <div class="picture-foot">
        <Legend entries={entries} />
        <AsTable
          columns={[chart.xLabel, ...series.map(({ label }) => label)]}
          rows={xs.map((at) => [
            count(at),
            ...series.map(({ points }) => points.filter(([x]) => x === at).map(([, y]) => format(y))),
          ])}
        />
      </div>
    </Figure>
  );
}
