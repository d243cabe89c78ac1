import { z } from 'zod';
import { count, percent } from '../../base/units.ts';
import { defineTool } from '../tool.ts';

export const screenshotTool = defineTool({
  name: 'pen_screenshot',
  title: 'Screenshot',
  description: 'A picture of the viewport, one element or the full page.',
  details:
    'No side is over 2,000 px: a larger area is scaled down, and one over 8,000 CSS px is cut there. `quality` applies to jpeg and webp. ' +
    'A background tab is drawn without being brought to the front.',
  schema: z.strictObject({
    selector: z.string().optional(),
    fullPage: z.boolean().optional(),
    format: z.enum(['png', 'jpeg', 'webp']).default('png'),
    quality: z.int().min(0).max(100).optional(),
  }),
  annotations: { readOnlyHint: true },
  async run(args, context) {
    const page = await context.browser.page();
    const { base64, wanted, shown, scale } = await page.collect.screenshot(args);
    const size = ({ width, height }: typeof shown): string => `${count(width)}×${count(height)}`;
    const subject = args.selector ?? (args.fullPage ? 'Full page' : 'Viewport');
    const isCut = shown.width < wanted.width || shown.height < wanted.height;
    return {
      kind: 'screenshot',
      title: 'Screenshot',
      pageUrl: page.info.url,
      metrics: {},
      summary: [
        `${subject} of ${page.info.url}, ${size(shown)} CSS px${scale < 1 ? `, scaled to ${percent(scale)}` : ''}.`,
      ],
      warnings: isCut
        ? [
            `Only the top ${size(shown)} of ${size(wanted)} is shown. Use a selector, or scroll, for the rest.`,
          ]
        : [],
      images: [{ mimeType: `image/${args.format}`, base64 }],
    };
  },
});
