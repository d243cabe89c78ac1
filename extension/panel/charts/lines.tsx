import { useRef } from 'preact/hooks';
import { formatValue, linearScale } from '../../../shared/report/charts/scale.ts';
import type { LineChart } from '../../../shared/report/charts.ts';
import { useSize } from '../controls/size.ts';

const COLOURS = ['blue', 'orange', 'green', 'purple', 'teal', 'red'].map((name) => `var(--chart-${name})`);
const PLOT = { height: 150, left: 58, right: 14, top: 10, bottom: 22 };

export function Lines({ chart }: { chart: LineChart }) {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const series = chart.series.filter(({ points }) => points.length > 0).slice(0, COLOURS.length);
  const xs = series.flatMap(({ points }) => points.map(([x]) => x));
  const ys = series.flatMap(({ points }) => points.map(([, y]) => y));
  const across = linearScale(Math.min(...xs), Math.max(...xs), Math.max(1, width / 60));
  // From zero, so that noise in a flat line is not drawn as growth.
  const up = linearScale(Math.min(0, ...ys), Math.max(0, ...ys), 4);
  const floor = PLOT.height - PLOT.bottom;
  const xOf = (x: number) => PLOT.left + across.fraction(x) * (width - PLOT.left - PLOT.right);
  const yOf = (y: number) => floor - up.fraction(y) * (floor - PLOT.top);
  const format = (y: number): string => formatValue(y, chart.unit);
  const wholeXs = xs.every(Number.isInteger);
  return (
    <section class="block">
      <header>
        <h3>{chart.title}</h3>
        <span class="subtle">by {chart.xLabel.toLowerCase()}</span>
      </header>
      <div ref={box} class="plot">
        <svg width={width} height={PLOT.height} role="img" aria-label={chart.title}>
          {up.ticks.map((y) => (
            <g key={y}>
              <line x1={PLOT.left} x2={width - PLOT.right} y1={yOf(y)} y2={yOf(y)} />
              <text x={PLOT.left - 6} y={yOf(y) + 4} text-anchor="end">
                {format(y)}
              </text>
            </g>
          ))}
          {across.ticks
            .filter((x) => !wholeXs || Number.isInteger(x))
            .map((x) => (
              <text key={x} x={xOf(x)} y={PLOT.height - 6} text-anchor="middle">
                {x}
              </text>
            ))}
          {series.map(({ label, points }, index) => (
            <g key={index} style={{ color: COLOURS[index] }}>
              <polyline points={points.map(([x, y]) => `${xOf(x)},${yOf(y)}`).join(' ')} />
              {points.map(([x, y]) => (
                <circle key={x} cx={xOf(x)} cy={yOf(y)} r={3}>
                  <title>{`${label}: ${format(y)}`}</title>
                </circle>
              ))}
            </g>
          ))}
        </svg>
      </div>
      <ul class="legend">
        {series.map(({ label, points }, index) => (
          <li key={index}>
            <span class="swatch" style={{ background: COLOURS[index] }} />
            {label}: {format(points[0][1])} to {format(points[points.length - 1][1])}
          </li>
        ))}
      </ul>
    </section>
  );
}
