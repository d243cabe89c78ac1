import { z } from 'zod';
import { defineTool } from '../../../shared/tools/tool.ts';
import type { BridgeContext } from '../../pipeline/context.ts';
import { CATEGORIES } from './messages.ts';

const schema = z.strictObject({
  url: z.string().optional(),
  categories: z.array(z.enum(CATEGORIES)).min(1).optional(),
  device: z.enum(['mobile', 'desktop']).default('mobile'),
});

export const lighthouseTool = defineTool<typeof schema, BridgeContext>({
  name: 'pen_lighthouse',
  title: 'Lighthouse',
  description: 'Lighthouse scores and failing audits by saving. Reloads the page; slow.',
  details:
    'With the deep link it runs in the selected tab, signed in, and returns the tab to where it was. Without it, it runs in a throwaway headless browser and says so. Cookies, storage and the cache are never cleared. All four categories run by default.',
  schema,
  annotations: { readOnlyHint: false, destructiveHint: false },
  lines: 120,
  openEnded: true,
  lock: 'tracing',
  deepLink: 'optional',
  async run({ categories = [...CATEGORIES], ...args }, context) {
    const { runLighthouse } = await import('./run.ts');
    return runLighthouse(context, { ...args, categories });
  },
});
