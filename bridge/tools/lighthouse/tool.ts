import { lighthouseSchema } from '../../../shared/tools/audits/lighthouse.ts';
import { defineTool } from '../../../shared/tools/tool.ts';
import type { BridgeContext } from '../../pipeline/context.ts';

export const lighthouseTool = defineTool<typeof lighthouseSchema, BridgeContext>({
  name: 'pen_lighthouse',
  title: 'Lighthouse',
  description: 'Lighthouse scores and failing audits by saving. Reloads the page; slow.',
  details:
    'With the deep link it runs in the selected tab, signed in, and returns the tab to where it was. Without it, it runs in a throwaway headless browser and says so. Cookies, storage and the cache are never cleared. All four categories run by default.',
  schema: lighthouseSchema,
  annotations: { readOnlyHint: false, destructiveHint: false },
  lines: 120,
  openEnded: true,
  lock: 'tracing',
  deepLink: 'optional',
  run: async (args, context) => (await import('./run.ts')).runLighthouse(context, args),
});
