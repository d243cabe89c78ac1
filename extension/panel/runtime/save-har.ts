import { z } from 'zod';
import { defineTool } from '../../../shared/tools/tool.ts';

/** The panel's own tool: it keeps the page's requests as a capture, for the user to save. */
export const saveHar = defineTool({
  name: 'pen_save_har',
  title: 'Save as HAR',
  description: "Keeps this load's requests as a HAR capture.",
  schema: z.strictObject({}),
  annotations: { readOnlyHint: true },
  async run(_args, context) {
    const { exportHar } = await import('../../../shared/tools/network/har/write.ts');
    return { kind: 'har', title: 'HAR', metrics: {}, captureId: (await exportHar(context)).id };
  },
});
