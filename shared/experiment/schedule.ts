import { type Comparison, compare, deservesMoreRuns } from './compare.ts';
import type { Sample } from './metrics.ts';

export type Arm = 'control' | 'variant';

export const DEFAULT_RUNS = 5;

export interface Outcome<Run> {
  control: Run[];
  variant: Run[];
  comparison: Comparison;
  /** The default number of runs left a large difference unproven, so it was doubled. */
  extended: boolean;
}

/**
 * Measures both arms in the order ABBA ABBA…, in which a steady drift of the machine favours neither.
 * Without `runs`, it takes the default and may double it once.
 */
export async function runInterleaved<Run extends { metrics: Sample }>(
  measure: (arm: Arm, done: number, planned: number) => Promise<Run>,
  runs?: number,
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
  const first = await measureUpTo(runs ?? DEFAULT_RUNS, false);
  if (runs !== undefined || !deservesMoreRuns(first.comparison)) return first;
  return measureUpTo(DEFAULT_RUNS * 2, true);
}
