import { z } from 'zod';
import { plural } from '../../base/units.ts';
import { defineTool } from '../tool.ts';

export const networkEnable = defineTool({
  name: 'pen_network_enable',
  title: 'Network settings',
  description: 'Disable the cache and clear the request list. Optional: capture is always on.',
  details:
    'Requests are recorded from the moment PEN attaches to a tab, with the cache untouched. A disabled cache stays disabled, and PEN stays attached, until this is called with `disableCache: false` or the tab closes.',
  schema: z.strictObject({ disableCache: z.boolean().default(true), clearFirst: z.boolean().default(true) }),
  annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: true },
  async run({ disableCache, clearFirst }, context) {
    const page = await context.browser.page();
    const { cleared } = await page.collect.configureNetwork({ disableCache, clear: clearFirst });
    return {
      kind: 'network-settings',
      title: 'Network capture is on',
      metrics: {},
      summary: [
        disableCache
          ? 'The cache is disabled until you call this with disableCache false.'
          : 'The cache is in use.',
        ...(clearFirst ? [`Cleared ${plural(cleared, 'recorded request')}.`] : []),
      ],
      next: [{ text: 'Reload or use the page, then', tool: 'pen_network_waterfall' }],
    };
  },
});
