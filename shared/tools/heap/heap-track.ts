import { z } from 'zod';
import { defineTool } from '../tool.ts';

export const heapTrack = defineTool({
  name: 'pen_heap_track',
  title: 'Track allocations',
  description: 'Start, work the page, stop: what was allocated and is still alive, by stack and holder.',
  details:
    'Counts and holders are exact, and stacks are sampled densely. It slows the page. Stopping takes a full snapshot, which pen_heap_inspect can read.',
  schema: z.strictObject({
    action: z.enum(['start', 'stop']),
    trackAllocations: z.boolean().default(true).describe('Record stacks'),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  lock: 'heap',
  deepLink: 'required',
  async run({ action, trackAllocations }, context) {
    const { startTracking, stopTracking } = await import('./track.ts');
    return action === 'start' ? startTracking(context, trackAllocations) : stopTracking(context);
  },
});
