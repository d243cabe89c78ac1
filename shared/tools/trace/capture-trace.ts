import { z } from 'zod';
import { PenError, toPenError } from '../../base/pen-error.ts';
import { stepsSchema } from '../../model/page/steps.ts';
import { withSourceLines } from '../sources/source-lines.ts';
import { defineTool } from '../tool.ts';

const FINDINGS_SHOWN = 6;

export const captureTrace = defineTool({
  name: 'pen_capture_trace',
  title: 'Record a trace',
  description:
    'Traces a reload, steps or a duration. Gives vitals, ranked findings with source lines, and a trace ID.',
  details: "The saved file opens in DevTools' Performance panel.",
  schema: z.strictObject({
    duration: z.number().min(1).max(120).optional().describe('Seconds; 5 without reload or steps'),
    categories: z.array(z.string().max(500)).max(100).optional().describe('Extra'),
    reload: z.boolean().optional(),
    ignoreCache: z.boolean().optional(),
    steps: stepsSchema.optional(),
  }),
  annotations: { readOnlyHint: false, destructiveHint: false },
  lines: 120,
  lock: 'tracing',
  cooldownSeconds: 5,
  async run({ duration, ...options }, context) {
    const [{ recordWatched }, { diagnoseTrace }, { captureReport }] = await Promise.all([
      import('./record-watched.ts'),
      import('./diagnose-trace.ts'),
      import('../../analysis/trace/trace-report.ts'),
    ]);
    const capture = await recordWatched(context, { ...options, durationMs: duration && duration * 1000 });
    const trace = await diagnoseTrace(context, capture).catch((error) => {
      context.signal.throwIfAborted();
      const { what, why } = toPenError(error);
      const where = typeof capture.source === 'string' ? capture.source : capture.name;
      throw new PenError(
        what,
        why,
        `The trace is saved as ${capture.id}; open ${where} in DevTools, or record a shorter one.`,
      );
    });
    const view = { topN: FINDINGS_SHOWN, charts: context.settings.charts };
    return withSourceLines(context, captureReport(capture, trace, view));
  },
});
