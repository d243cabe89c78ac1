import { METRICS, valuesOf } from '../../model/experiment/metrics.ts';
import type { NewError, Run } from '../../model/experiment/run.ts';
import type { IntervalChart } from '../../report/charts.ts';
import { formatCell } from '../../report/format/cell.ts';
import type { ListSection, Report, TableSection } from '../../report/report.ts';
import type { Comparison, Effect } from './compare.ts';
import { median } from './interval.ts';

const shown = ({ metric }: Pick<Effect, 'metric'>, value: number, signed = false): string =>
  formatCell(value, { unit: metric.unit, signed });

const intervalOf = (effect: Effect): string =>
  `${shown(effect, effect.low, true)} to ${shown(effect, effect.high, true)}`;

function headline(effect: Effect): string {
  const { metric, control, variant, difference } = effect;
  const share = control > 0 ? ` (${Math.round((Math.abs(difference) / control) * 100)}%)` : '';
  const change = `${difference < 0 ? 'fell' : 'rose'} by ${shown(effect, Math.abs(difference))}${share}`;
  return `${metric.label} ${change}, from ${shown(effect, control)} to ${shown(effect, variant)}.`;
}

/** What moved; or else how large a change could have gone unseen. */
export function summarise({ effects }: Comparison): string[] {
  const deciding = effects.filter(({ metric }) => metric.decides);
  const moved = deciding.filter(({ outcome }) => outcome !== 'unchanged');
  if (moved.length > 0 || deciding.length === 0) return moved.map(headline);
  const [first] = deciding;
  const labels = deciding.map(({ metric }) => metric.label).join(', ');
  return [
    `None of ${labels} moved beyond the noise. Any change in ${first.metric.label} is within ${intervalOf(first)}.`,
  ];
}

export function effectsTable({ effects }: Comparison, [control, variant]: [string, string]): TableSection {
  const labels = {
    metric: 'Metric',
    control,
    variant,
    difference: 'Difference',
    interval: '99% interval',
    result: 'Result',
  };
  return {
    type: 'table',
    columns: Object.entries(labels).map(([key, label]) => ({ key, label })),
    rows: effects.map((effect) => ({
      metric: effect.metric.label,
      control: shown(effect, effect.control),
      variant: shown(effect, effect.variant),
      difference: shown(effect, effect.difference, true),
      interval: intervalOf(effect),
      result: resultOf(effect),
    })),
  };
}

function resultOf({ metric, outcome }: Effect): string {
  if (outcome === 'unchanged') return '';
  if (metric.decides) return outcome;
  return outcome === 'better' ? 'lower' : 'higher';
}

/** `lcpMs` is the variant's median; `controlLcpMs`, `deltaLcpMs`, `deltaLowLcpMs` and `deltaHighLcpMs` go with it. */
export function effectMetrics({ effects }: Comparison): Report['metrics'] {
  return Object.fromEntries(
    effects.flatMap(({ metric: { key }, control, variant, difference, low, high }) => {
      const name = key[0].toUpperCase() + key.slice(1);
      const values = { [key]: variant, [`control${name}`]: control, [`delta${name}`]: difference };
      return Object.entries({ ...values, [`deltaLow${name}`]: low, [`deltaHigh${name}`]: high });
    }),
  );
}

export function intervalChart({ effects }: Comparison, arms: [string, string]): IntervalChart {
  const rows = effects.map(
    ({ metric: { label, unit }, control, variant, difference, low, high, outcome }) => {
      return { label, unit, control, variant, difference, low, high, outcome };
    },
  );
  return { type: 'intervals', title: 'Differences, with 99% intervals', arms, rows };
}

export function errorsList(errors: NewError[], runs: number): ListSection {
  const items = errors.map((error) => ({
    text: `${error.text} [${error.runs} of ${runs} runs]`,
    location: error.location,
  }));
  return { type: 'list', title: 'New errors', items, limit: 10 };
}

/** One arm by itself. */
export function describeRuns(runs: Run[]): { metrics: Report['metrics']; table: TableSection } {
  const samples = runs.map((run) => run.metrics);
  const measured = METRICS.map((metric) => ({ metric, values: valuesOf(samples, metric.key) })).filter(
    ({ values }) => values.length > 0,
  );
  const rows = measured.map((one) => ({
    metric: one.metric.label,
    median: shown(one, median(one.values)),
    range: `${shown(one, Math.min(...one.values))} to ${shown(one, Math.max(...one.values))}`,
  }));
  const columns = Object.entries({ metric: 'Metric', median: 'Median', range: 'Range' }).map(
    ([key, label]) => ({ key, label }),
  );
  return {
    metrics: Object.fromEntries(measured.map(({ metric, values }) => [metric.key, median(values)])),
    table: { type: 'table', columns, rows },
  };
}
