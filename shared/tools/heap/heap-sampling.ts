import { z } from 'zod';
import { defineTool } from '../tool.ts';

export const heapSampling = defineTool({
  name: 'pen_heap_sampling',
  title: 'Sample allocations',
  description: 'Start, work the page, stop: bytes allocated by function, at little overhead.',
  details:
    'Counts garbage too, which is what makes collections frequent. Sizes are estimates from samples. The profile is stored as a `.heapprofile`.',
  schema: z.strictObject({
    action: z.enum(['start', 'stop']),
    samplingInterval: z
      .number()
      .int()
      .min(128)
      .max(2 ** 30)
      .default(32_768)
      .describe('Bytes'),
    liveOnly: z.boolean().optional().describe('Leave out freed objects'),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  lock: 'heap',
  deepLink: 'required',
  async run({ action, samplingInterval, liveOnly = false }, context) {
    const { startSampling, stopSampling } = await import('./sampling.ts');
    return action === 'start'
      ? startSampling(context, { samplingInterval, liveOnly })
      : stopSampling(context);
  },
});
