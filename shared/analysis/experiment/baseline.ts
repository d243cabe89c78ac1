import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';
import type { Documents } from '../../model/captures/documents.ts';
import type { Run } from '../../model/experiment/run.ts';
import { type Step, stepsSchema } from '../../model/page/steps.ts';
import { median } from './interval.ts';

const COLLECTION = 'baselines';
const VERSION = 1;

/** All that can move the numbers besides the code. */
export interface Conditions {
  url: string;
  steps: Step[];
  emulation: string;
  browser: string;
  viewport: string;
  /** The patterns whose requests were paused, which costs a little time. */
  intercepted: string;
}

export interface Baseline {
  savedAt: number;
  conditions: Conditions;
  /** How long each load was watched for late changes. */
  watchMs: number;
  runs: Run[];
}

const storedSchema = z.object({
  version: z.literal(VERSION),
  savedAt: z.number(),
  watchMs: z.number().min(0).max(60_000),
  conditions: z.object({
    url: z.string(),
    steps: stepsSchema,
    emulation: z.string(),
    browser: z.string(),
    viewport: z.string(),
    intercepted: z.string(),
  }),
  runs: z
    .array(
      z.object({
        metrics: z.record(z.string(), z.number()),
        errors: z.array(z.object({ text: z.string() })),
        lcpElement: z.string().optional(),
        textLength: z.number(),
        cpuMs: z.number().optional(),
      }),
    )
    .min(2)
    .max(100),
});

export function saveBaseline(documents: Documents, name: string, baseline: Baseline): Promise<void> {
  return documents.save(COLLECTION, name, { version: VERSION, ...baseline });
}

export async function loadBaseline(documents: Documents, name: string): Promise<Baseline> {
  const stored = await documents.load(COLLECTION, name);
  const parsed = storedSchema.safeParse(stored);
  if (parsed.success) return parsed.data;
  const next = `Measure the page before the edit with pen_experiment ${JSON.stringify({ save: name })}.`;
  if (stored === undefined) {
    const names = await documents.names(COLLECTION);
    const why =
      names.length > 0 ? `Saved baselines: ${clip(names.join(', '), 400)}.` : 'None has been saved.';
    throw new PenError(`There is no baseline named "${name}".`, why, next);
  }
  const isNewer = z.object({ version: z.number().gt(VERSION) }).safeParse(stored).success;
  const why = isNewer ? 'A newer version of PEN saved it.' : 'Its file is damaged.';
  throw new PenError(`The baseline "${name}" cannot be read.`, why, next);
}

/** Below this ratio, the fixed computation varies by itself. */
const NOTABLE_CPU_RATIO = 1.5;

/** One line for each condition that is not as it was. */
export function differences(then: Baseline, now: Pick<Baseline, 'conditions' | 'runs'>): string[] {
  const show = (value: string | Step[]): string =>
    value.length === 0 ? 'none' : typeof value === 'string' ? value : JSON.stringify(value);
  const keys = ['url', 'steps', 'emulation', 'browser', 'viewport', 'intercepted'] as const;
  const lines = keys.flatMap((key) => {
    const [was, is] = [show(then.conditions[key]), show(now.conditions[key])];
    return was === is ? [] : [`${key} was ${clip(was, 120)}, is ${clip(is, 120)}`];
  });
  const [cpuThen, cpuNow] = [then, now].map(({ runs }) => median(runs.flatMap((run) => run.cpuMs ?? [])));
  const ratio = Math.max(cpuNow / cpuThen, cpuThen / cpuNow);
  if (ratio >= NOTABLE_CPU_RATIO)
    lines.push(`the CPU is ${ratio.toFixed(1)}× ${cpuNow > cpuThen ? 'slower' : 'faster'} than it was`);
  return lines;
}
