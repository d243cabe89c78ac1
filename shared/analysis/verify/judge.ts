import { HOLD_BACK_MS } from '../../model/experiment/changes.ts';
import { METRICS, type Metric, valuesOf } from '../../model/experiment/metrics.ts';
import type { Run } from '../../model/experiment/run.ts';
import type { Finding } from '../../report/report.ts';
import { median } from '../experiment/interval.ts';

/** Loads of each kind. More than the least are made only while the answer is open. */
export const LOADS = { least: 2, most: 4 };

/** A fix must bring this share of the cost that its finding claims. */
const CLAIMED_SHARE = 0.25;
/** And no less than this, by unit: three frames, a shift that can be seen, a few packets. */
const LEAST_GAIN: Partial<Record<Metric['unit'], number>> = { ms: 50, score: 0.02, bytes: 5000 };
/** What moves by less than this share of a hold was waiting for something else most of that time. */
const HELD_SHARE = 0.7;

const CONTENT: Metric = {
  key: 'contentMs',
  label: 'the last content',
  unit: 'ms',
  resolution: 0,
  decides: false,
};
const metricsNamed = (...keys: string[]): Metric[] =>
  keys.flatMap((key) => [...METRICS, CONTENT].find((metric) => metric.key === key) ?? []);

export interface Movement {
  metric: Metric;
  /** Medians. */
  control: number;
  changed: number;
  /** Whether it moved as far as the finding predicts. */
  answer: 'yes' | 'no' | 'open';
}

/**
 * A few loads cannot give an interval, but they can show a large effect. `yes` needs every load of one kind to lie
 * well clear of every load of the other; `no` needs even the most favourable pair to fall short.
 */
export function answerOf(high: number[], low: number[], needed: number): Movement['answer'] {
  const range = (values: number[]): number => Math.max(...values) - Math.min(...values);
  if (Math.max(...high) - Math.min(...low) < needed) return 'no';
  const gap = Math.min(...high) - Math.max(...low);
  // Two loads of each fall apart by chance one time in six, and four of each one time in seventy.
  const isClear = gap >= Math.max(range(high), range(low)) || Math.min(high.length, low.length) >= LOADS.most;
  return isClear && gap >= needed / 2 && median(high) - median(low) >= needed ? 'yes' : 'open';
}

function movements(
  metrics: Metric[],
  [control, changed]: [Run[], Run[]],
  answer: (before: number[], after: number[], metric: Metric) => Movement['answer'],
): Movement[] {
  return metrics.flatMap((metric) => {
    const [before, after] = [control, changed].map((runs) =>
      valuesOf(
        runs.map((run) => run.metrics),
        metric.key,
      ),
    );
    if (Math.min(before.length, after.length) < LOADS.least) return [];
    return { metric, control: median(before), changed: median(after), answer: answer(before, after, metric) };
  });
}

/** What a fix should lower. A finding that costs neither time nor bytes is about a layout shift. */
export function gains(
  { costMs, costBytes }: Finding,
  kind: string,
  control: Run[],
  variant: Run[],
): Movement[] {
  const times = kind === 'interaction' ? ['inpMs'] : ['lcpMs', 'fcpMs', 'tbtMs', 'inpMs'];
  const keys = costMs && kind !== 'js-bloat' ? times : [costBytes ? 'transferBytes' : 'cls'];
  return movements(metricsNamed(...keys), [control, variant], (before, after, { unit }) => {
    // A cost in bytes may be before compression.
    const claimed = unit === 'ms' ? (costMs ?? 0) : unit === 'score' ? median(before) : 0;
    return answerOf(before, after, Math.max(LEAST_GAIN[unit] ?? 0, claimed * CLAIMED_SHARE));
  });
}

/** The vitals that a fix clearly made worse. */
export function losses(control: Run[], variant: Run[]): Movement[] {
  const vitals = METRICS.filter(({ decides }) => decides);
  return movements(vitals, [control, variant], (before, after, { unit }) =>
    answerOf(after, before, Math.max(2 * (LEAST_GAIN[unit] ?? 0), median(before) * CLAIMED_SHARE)),
  ).filter(({ answer }) => answer === 'yes');
}

/** What should come later when the suspect does. */
export function delays(kind: string, timesContent: boolean, control: Run[], held: Run[]): Movement[] {
  const keys = [
    ...(kind === 'interaction' ? [] : ['lcpMs', 'fcpMs']),
    ...(timesContent ? [CONTENT.key] : []),
  ];
  return movements(metricsNamed(...keys), [control, held], (before, after) =>
    answerOf(after, before, HOLD_BACK_MS * HELD_SHARE),
  );
}

/** One metric that moved is a yes. A no takes all of them. */
export function overall(moved: Movement[]): Movement['answer'] {
  if (moved.some(({ answer }) => answer === 'yes')) return 'yes';
  return moved.length > 0 && moved.every(({ answer }) => answer === 'no') ? 'no' : 'open';
}
