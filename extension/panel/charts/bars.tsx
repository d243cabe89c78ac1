import { formatValue } from '../../../shared/report/charts/scale.ts';
import type { BarChart } from '../../../shared/report/charts.ts';
import { Url } from '../../../shared/report/pictures/url.tsx';

const MOST_BARS = 12;

export function Bars({ chart }: { chart: BarChart }) {
  const bars = chart.bars.slice(0, MOST_BARS);
  const largest = Math.max(...bars.map((bar) => Math.abs(bar.value))) || 1;
  return (
    <section class="block">
      <header>
        <h3>{chart.title}</h3>
        {chart.bars.length > bars.length && <span class="subtle">first {bars.length}</span>}
      </header>
      <ul class="bars">
        {bars.map(({ label, value }, index) => (
          <li key={index}>
            <span class="one-line" title={label}>
              <Url text={label} />
            </span>
            <span class="amount">{formatValue(value, chart.unit)}</span>
            <span
              class={value < 0 ? 'fill negative' : 'fill'}
              style={{ width: `${(Math.abs(value) / largest) * 100}%` }}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}
