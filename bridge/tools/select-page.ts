import { z } from 'zod';
import { PenError } from '../../shared/base/pen-error.ts';
import { clip } from '../../shared/base/units.ts';
import { matchesUrl } from '../../shared/model/network/select.ts';
import { defineTool } from '../../shared/tools/tool.ts';
import type { BridgeContext } from '../pipeline/context.ts';

async function findByUrl(context: BridgeContext, pattern: string): Promise<string[]> {
  const pages = (await context.browser.listPages()).flatMap((list) => list.pages);
  const matches = pages.filter((page) => matchesUrl(page.url, pattern));
  if (matches.length > 0)
    return matches
      .toSorted((a, b) => Number(b.url === pattern) - Number(a.url === pattern))
      .map((page) => page.targetId);
  throw new PenError(
    `No tab's URL matches ${JSON.stringify(clip(pattern, 120))}.`,
    'It is not open, or its site is not allowed.',
    'Call pen_list_pages, or open it with pen_navigate.',
  );
}

export const selectPageTool = defineTool({
  name: 'pen_select_page',
  title: 'Select a tab',
  description: 'Choose the tab that later calls use, by targetId or part of its URL.',
  details: "The choice is this client's alone, and does not bring the tab to the front.",
  schema: z.strictObject({
    targetId: z.string().min(1).optional(),
    urlPattern: z.string().min(1).optional(),
  }),
  annotations: { readOnlyHint: true },
  async run({ targetId, urlPattern }, context: BridgeContext) {
    const candidates = targetId ? [targetId] : urlPattern && (await findByUrl(context, urlPattern));
    if (!candidates)
      throw new PenError(
        'No tab was named.',
        'It takes targetId or urlPattern.',
        'Call pen_list_pages, then pass one of them.',
      );
    await context.browser.select(candidates[0]);
    const { info } = await context.browser.page();
    return {
      kind: 'pages',
      title: 'Selected',
      pageUrl: info.url,
      metrics: {},
      summary: [`${JSON.stringify(clip(info.title, 100))} at ${info.url}`, `Target ID: ${info.targetId}`],
      notes:
        candidates.length > 1
          ? [`${candidates.length} tabs match; this is the closest or the latest used.`]
          : [],
    };
  },
});
