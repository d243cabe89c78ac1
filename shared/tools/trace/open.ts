import { z } from 'zod';
import { defineTool } from '../tool.ts';
import { compareCaptures, describeCapture } from './describe-capture.ts';

export const open = defineTool({
  name: 'pen_open',
  title: 'Open a saved capture',
  description: 'Reports on a saved trace, CPU or heap profile, heap snapshot or HAR, and gives its ID.',
  details:
    'The format is told by content. Gzip, Brotli, zip, a byte-order mark and UTF-16 are accepted. No browser is needed.',
  schema: z.strictObject({
    file: z.string().min(1).describe('Path or ID'),
    against: z.string().min(1).optional().describe('An earlier one to compare with'),
  }),
  annotations: { readOnlyHint: true },
  lines: 150,
  async run({ file, against }, context) {
    const before = against === undefined ? undefined : await context.captures.open(against);
    const capture = await context.captures.open(file);
    return before ? compareCaptures(context, before, capture) : describeCapture(context, capture);
  },
});
