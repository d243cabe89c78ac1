import { z } from 'zod';
import { plural } from '../../base/units.ts';
import { outlineLine } from '../../model/page/outline.ts';
import type { Report } from '../../report/report.ts';
import type { Page } from '../context.ts';
import { defineTool } from '../tool.ts';

type Reader = (
  page: Page,
  selector?: string,
) => Promise<Pick<Report, 'metrics' | 'sections'> & { size: string }>;

const outline: Reader = async (page, selector) => {
  const nodes = await page.collect.outline({ selector });
  const refs = nodes.filter((node) => node.ref).length;
  return {
    size: `${plural(nodes.length, 'node')}. A ref such as e12 works as a selector.`,
    metrics: { nodes: nodes.length, refs },
    sections: [{ type: 'text', text: nodes.map(outlineLine).join('\n'), keep: 'head' }],
  };
};

const text: Reader = async (page, selector) => {
  const markdown = await page.collect.markdown({ selector });
  return {
    size: `${plural(markdown.length, 'character')} of visible text.`,
    metrics: { characters: markdown.length },
    sections: [{ type: 'text', text: markdown, keep: 'head' }],
  };
};

const links: Reader = async (page, selector) => {
  const all = await page.collect.links({ selector });
  const rows = [...new Map(all.map((link) => [`${link.url} ${link.text}`, link])).values()];
  const columns = [
    { key: 'text', label: 'Text', maxChars: 80 },
    { key: 'url', label: 'URL', unit: 'url' as const },
  ];
  return {
    size: `${plural(rows.length, 'distinct link')}.`,
    metrics: { links: rows.length },
    sections: [{ type: 'table', columns, rows }],
  };
};

export const pageContentTool = defineTool({
  name: 'pen_page_content',
  title: 'Page content',
  description:
    'Read the page: an accessibility outline with refs to use as selectors, Markdown text, or links.',
  details:
    'Every mode covers shadow roots and [frames](steps.md#frames). Refs last until their page or frame navigates.',
  schema: z.strictObject({
    mode: z.enum(['outline', 'text', 'links']).default('outline'),
    selector: z.string().optional(),
  }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run({ mode, selector }, context) {
    const page = await context.browser.page();
    const { size, ...content } = await { outline, text, links }[mode](page, selector);
    const { title, url } = page.info;
    return {
      kind: 'content',
      title: `Page ${mode}`,
      pageUrl: url,
      summary: [`${JSON.stringify(title)} at ${url}`, size],
      ...content,
    };
  },
});
