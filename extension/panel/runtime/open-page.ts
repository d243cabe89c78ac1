import { z } from 'zod';
import { webUrl } from '../../../shared/model/access/policy.ts';
import { defineTool } from '../../../shared/tools/tool.ts';

/** The panel's own pen_navigate, which loads a page in the inspected tab and chooses no other. */
export const openPage = defineTool({
  name: 'pen_navigate',
  title: 'Load the page',
  description: 'Loads a URL, or the page again, and waits for it to come to rest.',
  schema: z.strictObject({ action: z.enum(['goto', 'reload']).optional(), url: z.string().optional() }),
  annotations: { readOnlyHint: false },
  async run({ url }, context) {
    const { comeToRest, loadOrReload } = await import('../../../shared/tools/diagnose/open-page.ts');
    const page = await context.browser.page();
    const loaded = await loadOrReload(context, page, url && webUrl(url));
    await comeToRest(context, page);
    return { kind: 'navigation', title: 'Page loaded', metrics: {}, summary: [loaded.url] };
  },
});
