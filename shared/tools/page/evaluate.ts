import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';
import { splitStack } from '../../model/console/error-stack.ts';
import { formatLocation } from '../../report/location.ts';
import { defineTool } from '../tool.ts';

export const evaluateTool = defineTool({
  name: 'pen_evaluate',
  title: 'Run JavaScript',
  description: 'Run JavaScript in the page and get its value. Awaits promises.',
  details:
    'Works like the console: `await` is allowed, and a function literal is called. A value that JSON cannot hold gets a short preview. It is stopped after 30 s.',
  schema: z.strictObject({ expression: z.string().min(1), returnByValue: z.boolean().default(true) }),
  annotations: { readOnlyHint: false, destructiveHint: true },
  needsEval: true,
  openEnded: true,
  async run(args, context) {
    const page = await context.browser.page();
    const result = await page.collect.evaluate(args);
    if (result.kind === 'threw') {
      const { message, stack } = splitStack(result.description);
      const inPage = stack.find((frame) => frame.url.includes('://'));
      const where = inPage ? ` (at ${formatLocation(inPage, page.info.url)})` : '';
      throw new PenError(
        'The expression threw.',
        clip(message, 1000) + where,
        'Correct the expression and call again.',
      );
    }
    return {
      kind: 'evaluation',
      title: 'Result',
      pageUrl: page.info.url,
      metrics: {},
      sections: [
        result.kind === 'json'
          ? { type: 'json', value: result.value }
          : { type: 'text', text: result.description },
      ],
    };
  },
});
