import { z } from 'zod';
import { plural } from '../../shared/base/units.ts';
import type { PageInfo } from '../../shared/protocol/extension-api.ts';
import type { Column } from '../../shared/report/report.ts';
import { defineTool } from '../../shared/tools/tool.ts';
import type { BridgeContext } from '../pipeline/context.ts';

export const listPagesTool = defineTool({
  name: 'pen_list_pages',
  title: 'List tabs',
  description: 'Open tabs, with their target IDs.',
  details:
    'Covers every connected browser. Tabs on sites that are not allowed are counted, not shown. Listing attaches to none.',
  schema: z.strictObject({}),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run(_args, context: BridgeContext) {
    const lists = await context.browser.listPages();
    const selected = context.client.selected();
    const stateOf = ({ targetId, active, attached }: PageInfo): string =>
      [targetId === selected && 'selected', active && 'in front', attached && 'attached']
        .filter(Boolean)
        .join(', ');
    const rows = lists.flatMap(({ pages, browser }, index) =>
      pages.map((page) => ({
        targetId: page.targetId,
        title: page.title,
        url: page.url,
        state: stateOf(page),
        browser: `${index + 1}: ${browser.info.product}`,
      })),
    );
    const withheld = lists.reduce((sum, list) => sum + list.withheld, 0);
    const columns: Column[] = [
      { key: 'targetId', label: 'Target ID' },
      { key: 'title', label: 'Title', maxChars: 60 },
      { key: 'url', label: 'URL', unit: 'url' },
      { key: 'state', label: 'State' },
      ...(lists.length > 1 ? [{ key: 'browser', label: 'Browser' }] : []),
    ];
    return {
      kind: 'pages',
      title: 'Tabs',
      metrics: { pages: rows.length, withheld },
      summary: [
        `${plural(rows.length, 'tab')} in ${lists.length === 1 ? lists[0].browser.info.product : plural(lists.length, 'browser')}.`,
      ],
      notes:
        withheld > 0
          ? [
              `${plural(withheld, 'other tab')} not shown: browser pages, or sites that the user has not allowed in the PEN popup.`,
            ]
          : [],
      sections: [{ type: 'table', columns, rows }],
    };
  },
});
