import { z } from 'zod';
import { bytes, count, percent } from '../../base/units.ts';
import type { ImageFormat, Screenshot } from '../../model/page/readings.ts';
import { defineTool } from '../tool.ts';

/** Clients refuse a result of 1 MB, and its text needs room too. */
const MAX_IMAGE_CHARS = 950_000;

function reductionNote({ format, reduced }: Screenshot, taken: ImageFormat): string[] {
  if (!reduced) return [];
  const changes = [
    format !== taken && `saved as ${format.toUpperCase()}`,
    reduced.by < 1 && `scaled to ${percent(reduced.by)} of its size`,
  ];
  return [
    `As ${taken.toUpperCase()} it was ${bytes(reduced.fromChars)} of base64, so it was ${changes.filter(Boolean).join(' and ') || 'compressed further'} to stay under 1 MB. For detail, use a selector or fullSize.`,
  ];
}

export const screenshotTool = defineTool({
  name: 'pen_screenshot',
  title: 'Screenshot',
  description: 'A picture of the viewport, one element or the full page.',
  details:
    'No side is over 2,000 px: a larger area is scaled down, and one over 8,000 CSS px is cut there. `quality` applies to jpeg and webp. ' +
    'The image is a PNG unless `format` says otherwise. One that would pass 1 MB of base64, which many clients refuse, becomes a JPEG if no format was given, and is then scaled down until it fits; `fullSize` turns that off. ' +
    'A background tab is drawn without being brought to the front.',
  schema: z.strictObject({
    selector: z.string().optional(),
    fullPage: z.boolean().optional(),
    format: z.enum(['png', 'jpeg', 'webp']).optional(),
    quality: z.int().min(0).max(100).optional(),
    fullSize: z.boolean().optional().describe('Allow over 1 MB'),
  }),
  annotations: { readOnlyHint: true },
  async run({ fullSize, ...args }, context) {
    const page = await context.browser.page();
    const maxChars = fullSize ? undefined : MAX_IMAGE_CHARS;
    const shot = await page.collect.screenshot({ ...args, maxChars });
    const { base64, format, wanted, shown } = shot;
    const scale = shot.scale * (shot.reduced?.by ?? 1);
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
      notes: reductionNote(shot, args.format ?? 'png'),
      images: [{ mimeType: `image/${format}`, base64 }],
    };
  },
});
