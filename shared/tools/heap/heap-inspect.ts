import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { defineTool } from '../tool.ts';

export const heapInspect = defineTool({
  name: 'pen_heap_inspect',
  title: 'Inspect a heap snapshot',
  description: 'Drill into a heap snapshot (ID or file): what holds a className or nodeId, or another view.',
  details:
    '`retainers` groups the instances of a class by the path that holds them, or gives every path to one object. `instances` lists the largest of a class, or the fields of one object. `dominators` gives what a class or an object retains. With neither `className` nor `nodeId`, both `retainers` and `dominators` list the largest holders. `detached` and `strings` cover the whole heap.',
  schema: z.strictObject({
    snapshot: z.string().min(1),
    view: z.enum(['retainers', 'instances', 'dominators', 'detached', 'strings']).default('retainers'),
    className: z.string().min(1).optional(),
    nodeId: z.number().int().min(0).optional(),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run({ snapshot, view, className, nodeId }, context) {
    if (view === 'instances' && className === undefined && nodeId === undefined)
      throw new PenError(
        'The instances view needs a className or a nodeId.',
        'Neither was given.',
        'Pass a class from the summary of the snapshot, or use view "dominators" for its largest objects.',
      );
    const capture = await context.captures.open(snapshot, ['heapsnapshot', 'census']);
    if (capture.kind === 'census')
      throw new PenError(
        `${capture.id} is a census, which has counts but no objects.`,
        'It was taken without the deep link.',
        (await context.deepLink.available())
          ? 'Call pen_heap_snapshot again, which can take a full snapshot now.'
          : 'pen_status says how to get the deep link; then call pen_heap_snapshot again.',
      );
    const isWholeHeap = view === 'detached' || view === 'strings';
    const { inspectSnapshot } = await import('./inspect-snapshot.ts');
    const report = await inspectSnapshot(context, capture, {
      view,
      className: isWholeHeap || nodeId !== undefined ? undefined : className,
      nodeId,
    });
    if (isWholeHeap && (className !== undefined || nodeId !== undefined))
      report.notes?.push(`The ${view} view covers the whole heap: className and nodeId do not narrow it.`);
    return report;
  },
});
