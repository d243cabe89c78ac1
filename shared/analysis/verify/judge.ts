import { HOLD_BACK_MS } from '../../model/experiment/changes.ts';
import { METRICS, type Metric, valuesOf } from '../../model/experiment/metrics.ts';
import type { Run } from '../../model/experiment/run.ts';
import type { Finding } from '../../report/report.ts';
import { median } from '../experiment/interval.ts';
import type { Cost } from './test-plan.ts';

/** Loads of each kind. More than the least are made only while the answer is open. */
export const LOADS = { least: 2, most: 4 };

/** A fix must bring this share of the cost that its finding claims. */
const CLAIMED_SHARE = 0.25;
/** And no less than this, by unit: three frames' time, a shift that can be seen, a few packets, a visible stutter. */
const LEAST_GAIN: Partial<Record<Metric['unit'], number>> = { ms: 50, score: 0.02, bytes: 5000, count: 3 };
/** What moves by less than this share of a hold was waiting for something else most of that time. */
const HELD_SHARE = 0.7;
/** With less than this share of what the diagnosis measured, the further loads do not have the problem. */
const RECURRING_SHARE = 0.5;

const MEASURES: Metric[] = [
  ...METRICS,
  { key: 'contentMs', label: "the last content's time", unit: 'ms', resolution: 0, decides: false },
];
const metricsNamed = (keys: string[]): Metric[] =>
  keys.flatMap((key) => MEASURES.find((metric) => metric.key === key) ?? []);

/** The first is the one that matters most. */
const LOWERED_BY_FIX: Record<Cost, string[]> = {
  load: ['lcpMs', 'fcpMs', 'tbtMs', 'inpMs'],
  response: ['inpMs', 'tbtMs'],
  shift: ['cls'],
  bytes: ['transferBytes'],
  frames: ['droppedFrames'],
};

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
  const isMany = Math.min(high.length, low.length) >= LOADS.most;
  const isClear = isMany ? gap > 0 : gap >= Math.max(range(high), range(low), needed / 2);
  return isClear && median(high) - median(low) >= needed ? 'yes' : 'open';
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

/** What a fix should lower. */
export function gains(cost: Cost, { costMs = 0 }: Finding, control: Run[], variant: Run[]): Movement[] {
  return movements(metricsNamed(LOWERED_BY_FIX[cost]), [control, variant], (before, after, { unit }) => {
    // A cost in bytes may be before compression, so it predicts no figure.
    const claimed = unit === 'ms' ? costMs : unit === 'bytes' ? 0 : median(before);
    return answerOf(before, after, Math.max(LEAST_GAIN[unit] ?? 0, claimed * CLAIMED_SHARE));
  });
}

/** Whether the control lacks the problem that the diagnosis measured, so that no change could have fixed it. */
export function failsToReproduce(
  { metric: { key, unit }, control }: Movement,
  diagnosed: Record<string, number>,
): boolean {
  return control < Math.max(LEAST_GAIN[unit] ?? 0, (diagnosed[key] ?? 0) * RECURRING_SHARE);
}

/** The vitals that a fix clearly made worse. */
export function losses(control: Run[], variant: Run[]): Movement[] {
  const vitals = METRICS.filter(({ decides }) => decides);
  return movements(vitals, [control, variant], (before, after, { unit }) =>
    answerOf(after, before, Math.max(2 * (LEAST_GAIN[unit] ?? 0), median(before) * CLAIMED_SHARE)),
  ).filter(({ answer }) => answer === 'yes');
}

/** What should come later when the suspect does. */
export function delays(cost: Cost, control: Run[], held: Run[]): Movement[] {
  const keys = [...(cost === 'load' ? ['lcpMs', 'fcpMs'] : []), 'contentMs'];
  return movements(metricsNamed(keys), [control, held], (before, after) => {
    const needed = HOLD_BACK_MS * HELD_SHARE;
    const answer = answerOf(after, before, needed);
    // On a busy machine other work fills part of a hold, so a page that moved half as far may still wait for it.
    return answer === 'no' && median(after) - median(before) >= needed / 2 ? 'open' : answer;
  });
}

/** One metric that moved is a yes. A no takes all of them. */
export function overall(moved: Movement[]): Movement['answer'] {
  if (moved.some(({ answer }) => answer === 'yes')) return 'yes';
  return moved.length > 0 && moved.every(({ answer }) => answer === 'no') ? 'no' : 'open';
}
