import { METRICS, type Metric, type Sample, valuesOf } from '../../model/experiment/metrics.ts';
import { type Interval, median, shiftInterval } from './interval.ts';

export type Verdict = 'improved' | 'worse' | 'mixed' | 'no measurable change';

export interface Effect extends Interval {
  metric: Metric;
  control: number;
  variant: number;
  /** Variant median minus control median. */
  difference: number;
  outcome: 'better' | 'worse' | 'unchanged';
}

export interface Comparison {
  verdict: Verdict;
  effects: Effect[];
  /** Measured in too few runs of one arm to compare. */
  oneSided: { metric: Metric; missingIn: 'control' | 'variant' }[];
}

export interface CompareOptions {
  /** The runs were extended after a first look at them. */
  secondLook?: boolean;
  /** The arms were measured at different times, so the machine's drift does not cancel. */
  apart?: boolean;
}

/**
 * Five metrics can decide, so each may be wrong 1% of the time for the verdict to be wrong at most 5%.
 * Two looks share that 1%. The first takes 2/252, the least that five runs an arm can show.
 */
const ALPHA = { firstLook: 0.008, secondLook: 0.002 };

/** A difference under this share of the control is not worth a verdict, however steady. */
const SMALLEST_SHARE = 0.02;

/** How far timings are taken to drift between two sittings. */
const DRIFT_SHARE = 0.1;

export function compare(control: Sample[], variant: Sample[], options: CompareOptions = {}): Comparison {
  const effects: Effect[] = [];
  const oneSided: Comparison['oneSided'] = [];
  for (const metric of METRICS) {
    const before = valuesIfUsual(control, metric);
    const after = valuesIfUsual(variant, metric);
    if (before && after) effects.push(effectOf(metric, before, after, options));
    else if (before || after) oneSided.push({ metric, missingIn: before ? 'variant' : 'control' });
  }
  const outcomes = effects.filter(({ metric }) => metric.decides).map(({ outcome }) => outcome);
  const neverPainted = (samples: Sample[]): boolean => valuesOf(samples, 'fcpMs').length === 0;
  // A blank page has no long tasks or shifts either, and must not win by that.
  const blanked = neverPainted(variant) && !neverPainted(control);
  const verdict = blanked ? 'worse' : verdictOf(outcomes.includes('better'), outcomes.includes('worse'));
  return { verdict, effects, oneSided };
}

/** Large differences that the runs do not prove, as when one stalled run has stretched the interval. */
export function unproven({ effects }: Comparison): Effect[] {
  return effects.filter(
    ({ metric, outcome, difference, control }) =>
      metric.decides &&
      outcome === 'unchanged' &&
      Math.abs(difference) > Math.max(3 * metric.resolution, 0.1 * control),
  );
}

function valuesIfUsual(samples: Sample[], metric: Metric): number[] | undefined {
  const values = valuesOf(samples, metric.key);
  return values.length >= 2 && values.length > samples.length / 2 ? values : undefined;
}

function effectOf(metric: Metric, before: number[], after: number[], options: CompareOptions): Effect {
  const control = median(before);
  const variant = median(after);
  const difference = variant - control;
  const interval = shiftInterval(before, after, options.secondLook ? ALPHA.secondLook : ALPHA.firstLook);
  const drift = options.apart && metric.unit === 'ms' ? DRIFT_SHARE * Math.min(control, variant) : 0;
  const margin = metric.resolution + drift;
  const low = Math.min(interval.low, difference) - margin;
  const high = Math.max(interval.high, difference) + margin;
  const changed = (high < 0 || low > 0) && Math.abs(difference) >= SMALLEST_SHARE * control;
  const direction = difference < 0 ? 'better' : 'worse';
  return { metric, control, variant, difference, low, high, outcome: changed ? direction : 'unchanged' };
}

function verdictOf(better: boolean, worse: boolean): Verdict {
  if (better) return worse ? 'mixed' : 'improved';
  return worse ? 'worse' : 'no measurable change';
}
