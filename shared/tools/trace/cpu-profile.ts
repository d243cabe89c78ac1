import { z } from 'zod';
import { stepsSchema } from '../../model/page/steps.ts';
import { defineTool } from '../tool.ts';

export const cpuProfile = defineTool({
  name: 'pen_cpu_profile',
  title: 'Profile JavaScript',
  description: 'Hottest functions with source lines and call paths, for the page and its workers.',
  details:
    'Time in built-ins and library code counts as self time of the function of yours that called them.',
  schema: z.strictObject({
    duration: z.number().min(1).max(30).optional().describe('Seconds, 1-30; 5 without steps'),
    sampleRate: z.number().int().min(50).max(100_000).optional().describe('µs'),
    topN: z.number().int().min(1).max(500).default(20),
    steps: stepsSchema.optional(),
  }),
  annotations: { readOnlyHint: false, destructiveHint: false },
  lock: 'tracing',
  async run({ duration, sampleRate, topN, steps }, context) {
    const [{ recordTrace }, { recordAtInterval }, { analyzeProfile }, { profileReport }] = await Promise.all([
      import('./record.ts'),
      import('./record-sampled.ts'),
      import('./analyze.ts'),
      import('../../analysis/cpu/profile-report.ts'),
    ]);
    const durationMs = duration && duration * 1000;
    const atInterval =
      sampleRate && (await recordAtInterval(context, { intervalUs: sampleRate, steps, durationMs }));
    const capture = atInterval || (await recordTrace(context, { kind: 'cpuprofile', steps, durationMs }));
    const facts = await analyzeProfile(context, capture);
    if (atInterval) facts.notes.push('With sampleRate, workers and other frames are not sampled.');
    else if (sampleRate)
      facts.notes.push("sampleRate needs the deep link, so Chrome's own interval was used.");
    return profileReport(capture, facts, { topN, charts: context.settings.charts });
  },
});
