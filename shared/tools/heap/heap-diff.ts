import { z } from 'zod';
import { defineTool } from '../tool.ts';

export const heapDiff = defineTool({
  name: 'pen_heap_diff',
  title: 'Heap diff',
  description: 'Compare two heap snapshots (IDs or files): growth by class, and what holds the new objects.',
  details:
    'Objects are matched by ID, so both snapshots should come from one page load; otherwise only totals by class are compared, and the reply says so. Two censuses give the change in counts.',
  schema: z.strictObject({
    snapshotA: z.string().min(1).describe('Earlier'),
    snapshotB: z.string().min(1),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run({ snapshotA, snapshotB }, context) {
    const before = await context.captures.open(snapshotA, ['heapsnapshot', 'census']);
    const after = await context.captures.open(snapshotB, ['heapsnapshot', 'census']);
    if (before.kind === 'census' || after.kind === 'census') {
      const { censusDiff } = await import('./census.ts');
      return censusDiff(context, before, after);
    }
    const { compareHeapSnapshots } = await import('./describe.ts');
    return compareHeapSnapshots(context, before, after);
  },
});
