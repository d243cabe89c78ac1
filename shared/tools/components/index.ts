import { z } from 'zod';
import { stepsSchema } from '../../model/page/steps.ts';
import { withSourceLines } from '../sources/source-lines.ts';
import { defineTool, type Tool } from '../tool.ts';

const renders = defineTool({
  name: 'pen_renders',
  title: 'Count renders',
  description:
    'Which components rendered, how often, why, and the line to change. React and Vue, also minified.',
  details:
    'Watches the open page, with no reload, while `steps` run or for `duration`. For Svelte, Angular, Preact, Solid and Lit it gives time by component only. See components.md.',
  schema: z.strictObject({
    steps: stepsSchema.optional(),
    duration: z.number().min(1).max(30).optional().describe('Seconds; 5 without steps'),
    topN: z.number().int().min(1).max(500).default(20),
  }),
  annotations: { readOnlyHint: false, destructiveHint: false },
  lock: 'tracing',
  run: async (args, context) =>
    withSourceLines(context, await (await import('./count-renders.ts')).countRenders(context, args)),
});

export const componentTools: Tool[] = [renders];
