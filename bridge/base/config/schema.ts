import { z } from 'zod';
import { MAX_BUDGET, MIN_BUDGET } from '../../../shared/report/budget/budget.ts';
import { KEEPS } from '../../../shared/report/budget/cut-text.ts';

export const NOTICE_FIELDS = ['shown', 'total', 'omitted', 'shortened', 'start', 'id', 'tool'] as const;

const knownFieldsOnly = (template: string): boolean =>
  [...template.matchAll(/\{(\w+)\}/g)].every(([, name]) => NOTICE_FIELDS.some((field) => field === name));

/** Set for all tools under `output`, or for one under `output.tools`. */
const outputRules = z.strictObject({
  maxLines: z.int().min(MIN_BUDGET.lines).max(MAX_BUDGET.lines).optional(),
  maxBytes: z.int().min(MIN_BUDGET.bytes).optional(),
  maxTokens: z.int().min(MIN_BUDGET.tokens).optional(),
  truncate: z.boolean().optional(),
  onOverflow: z.enum(['truncate', 'block']).optional(),
  keep: z.enum(KEEPS).optional(),
  minLength: z.int().min(0).optional(),
  notice: z
    .string()
    .min(1)
    .max(200)
    .refine(knownFieldsOnly, `its fields are ${NOTICE_FIELDS.map((field) => `{${field}}`).join(', ')}`)
    .optional(),
});

const limits = (maxCount: number, maxBytes: number, maxAgeHours: number) =>
  z
    .strictObject({
      maxCount: z.int().min(1).default(maxCount),
      maxBytes: z.int().min(1).default(maxBytes),
      maxAgeHours: z.number().positive().default(maxAgeHours),
    })
    .prefault({});

/** Nothing here can turn on eval, turn off masking or widen file access: a project's file is not trusted with that. */
export const configSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).optional(),
  output: outputRules
    .extend({
      totalTokens: z.int().min(1).optional(),
      jobAfterSeconds: z.number().min(0.1).max(3600).default(45),
      tools: z.record(z.string(), outputRules).default({}),
    })
    .prefault({}),
  store: z.strictObject({ outputs: limits(200, 500e6, 24), captures: limits(100, 8e9, 168) }).prefault({}),
});

export type Config = z.output<typeof configSchema>;
export type OutputRules = z.output<typeof outputRules>;
