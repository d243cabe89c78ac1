import { z } from 'zod';
import { networkWaterfall } from '../../../shared/tools/network/waterfall.ts';
import { defineTool } from '../../../shared/tools/tool.ts';

/** The panel's own tool: what an agent does with pen_navigate and pen_network_waterfall, as one call. */
export const recordLoad = defineTool({
  name: 'pen_record_load',
  title: 'Record a load',
  description: 'Reloads without the cache, waits for the network to rest, and lists the requests.',
  schema: z.strictObject({}),
  annotations: { readOnlyHint: false },
  lines: networkWaterfall.lines,
  async run(_args, context) {
    const { collect } = await context.browser.page();
    await collect.navigate({ action: 'reload', ignoreCache: true });
    context.progress('Waiting for the network to rest');
    await collect.settle({ quietMs: 500, timeoutMs: 5000 });
    return networkWaterfall.run(networkWaterfall.schema.parse({}), context);
  },
});
