import { z } from 'zod';
import { defineTool } from '../tool.ts';

export const heapSnapshot = defineTool({
  name: 'pen_heap_snapshot',
  title: 'Heap snapshot',
  description:
    'What fills the heap: largest holders, retained size by class, detached DOM. For leaks use pen_find_leak.',
  details:
    "Takes a full snapshot of the page's main thread through the deep link, and stores it as a file that DevTools opens. Without the link it gives a census: counts by class, no sizes.",
  schema: z.strictObject({
    forceGC: z.boolean().default(true),
    includeDOM: z.boolean().optional().describe('List detached DOM by holder'),
    maxDepth: z.number().int().min(0).max(10).default(3).describe('Levels under each holder'),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  lock: 'heap',
  cooldownSeconds: 10,
  deepLink: 'optional',
  async run({ forceGC, includeDOM = false, maxDepth }, context) {
    const page = await context.browser.page();
    const link = await context.deepLink.attach(page);
    if (!link.session) {
      const { censusSnapshot } = await import('./census.ts');
      return censusSnapshot(context, { forceGC, includeDOM }, link);
    }
    const { takeHeapSnapshot } = await import('./take-snapshot.ts');
    const { describeHeapSnapshot } = await import('./describe.ts');
    const capture = await takeHeapSnapshot(context, page, link.session, { forceGC });
    return describeHeapSnapshot(context, capture, { includeDOM, maxDepth });
  },
});
