import { z } from 'zod';
import { plural } from '../../base/units.ts';
import { defineTool } from '../tool.ts';

export const consoleEnableTool = defineTool({
  name: 'pen_console_enable',
  title: 'Console capture',
  description: 'Optional: console capture starts on attach.',
  details: 'Attaches to the selected tab now, so that nothing it logs from here on is missed.',
  schema: z.strictObject({ clearFirst: z.boolean().optional() }),
  annotations: { readOnlyHint: true },
  async run({ clearFirst }, context) {
    const page = await context.browser.page();
    const cleared = clearFirst ? await page.collect.clearConsole() : undefined;
    const held = (await page.collect.readConsole({})).groups.reduce((sum, group) => sum + group.count, 0);
    return {
      kind: 'console',
      title: 'Console capture is on',
      pageUrl: page.info.url,
      metrics: { messages: held },
      summary: [
        cleared === undefined
          ? `${plural(held, 'message')} so far.`
          : `Cleared ${plural(cleared, 'message')}.`,
      ],
      next: [{ tool: 'pen_console_messages' }],
    };
  },
});
