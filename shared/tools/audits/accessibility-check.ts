import { z } from 'zod';
import { describeAccessibility } from '../../analysis/audits/accessibility.ts';
import { defineTool } from '../tool.ts';

export const accessibilityCheck = defineTool({
  name: 'pen_accessibility_check',
  title: 'Accessibility check',
  description: 'axe-core violations by impact, with elements and fixes.',
  details:
    'Checks the page as it is now, open shadow roots included and frames left out. `selector` limits it to what that CSS or ref matches. More than 30,000 elements are refused, since axe would freeze the page.',
  schema: z.strictObject({ selector: z.string().min(1).optional() }),
  annotations: { readOnlyHint: true },
  openEnded: true,
  async run({ selector }, context) {
    const page = await context.browser.page();
    context.progress('Running axe');
    return describeAccessibility(await page.collect.checkAccessibility({ selector }), selector);
  },
});
