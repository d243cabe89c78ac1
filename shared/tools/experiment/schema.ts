import { z } from 'zod';
import { DEFAULT_RUNS, MAX_RUNS } from '../../analysis/experiment/schedule.ts';
import { stepsSchema } from '../../model/page/steps.ts';

const pattern = z.string().min(1).max(2000);
const patterns = z.array(pattern).max(50).optional();
const baselineName = z.string().min(1).max(60).optional();

export const schema = z.strictObject({
  url: z.string().optional(),
  steps: stepsSchema.optional(),
  block: patterns.describe('URL substrings or * globs'),
  defer: patterns,
  css: z.string().max(1_000_000).optional(),
  override: z
    .array(z.strictObject({ url: pattern, file: z.string().optional(), body: z.string().optional() }))
    .max(50)
    .optional(),
  runs: z.int().min(2).max(MAX_RUNS).default(DEFAULT_RUNS),
  save: baselineName.describe('Baseline name'),
  against: baselineName.describe('Saved baseline, after a code edit'),
});

export type ExperimentArgs = z.output<typeof schema>;
