import type { Sample } from '../../model/experiment/metrics.ts';
import { type Comparison, compare, unproven } from './compare.ts';

export type Arm = 'control' | 'variant';
/**
 * A `plain` load has nothing paused, replaced or added: it shows whether the control is the real page.
 * A `held` one is the control with one request made late.
 */
export type LoadKind = Arm | 'plain' | 'held';

export const DEFAULT_RUNS = 5;
export const MAX_RUNS = 30;

/** With fewer, a single stalled run would spoil the second look as it did the first. */
const MIN_EXTENDED_RUNS = 10;

export interface Outcome<Run> {
  control: Run[];
  variant: Run[];
  comparison: Comparison;
  /** The runs asked for left a large difference unproven, so more were added. */
  extended: boolean;
}

/**
 * Measures both arms in the order ABBA ABBA…, in which a steady drift of the machine favours neither.
 * When a large difference is then still unproven, if the control is sound, the runs are doubled, once.
 */
export async function runInterleaved<Run extends { metrics: Sample }>(
  measure: (arm: Arm, done: number, planned: number) => Promise<Run>,
  runs = DEFAULT_RUNS,
  isSound: (control: Run[]) => Promise<boolean> = async () => true,
): Promise<Outcome<Run>> {
  const arms: Record<Arm, Run[]> = { control: [], variant: [] };
  const measureUpTo = async (pairs: number, secondLook: boolean): Promise<Outcome<Run>> => {
    for (let pair = arms.control.length; pair < pairs; pair++) {
      const order: Arm[] = pair % 2 ? ['variant', 'control'] : ['control', 'variant'];
      for (const [index, arm] of order.entries())
        arms[arm].push(await measure(arm, pair * 2 + index, pairs * 2));
    }
    const [control, variant] = [arms.control, arms.variant].map((arm) => arm.map((run) => run.metrics));
    return { ...arms, comparison: compare(control, variant, { secondLook }), extended: secondLook };
  };
  const first = await measureUpTo(runs, false);
  if (!(await isSound(first.control)) || runs === MAX_RUNS || unproven(first.comparison).length === 0)
    return first;
  return measureUpTo(Math.min(MAX_RUNS, Math.max(MIN_EXTENDED_RUNS, runs * 2)), true);
}
