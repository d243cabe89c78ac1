import type { z } from 'zod';
import { PenError } from '../../../shared/base/pen-error.ts';
import {
  lighthouseRequest,
  lighthouseSchema,
  withoutEmulation,
} from '../../../shared/tools/audits/lighthouse.ts';
import type { ToolContext } from '../../../shared/tools/context.ts';
import { defineTool, type Tool } from '../../../shared/tools/tool.ts';
import type { BridgeLink } from './bridge-link.ts';

export const NO_DEEP_LINK = {
  why: 'The deep link is not open.',
  next: 'Press "Deep link" at the top to open it.',
};

/** Lighthouse needs Node, so the panel's bridge runs it. */
export const lighthouseThrough = (bridge: () => BridgeLink | undefined) =>
  defineTool({
    name: 'pen_lighthouse',
    title: 'Lighthouse',
    description: 'Lighthouse scores and failing audits of the inspected tab.',
    schema: lighthouseSchema,
    annotations: { readOnlyHint: false },
    lines: 120,
    lock: 'tracing',
    deepLink: 'required',
    async run(args, context) {
      const request = await lighthouseRequest(context, args);
      const link = bridge();
      if (!link) throw new PenError('Lighthouse needs the deep link.', NO_DEEP_LINK.why, NO_DEEP_LINK.next);
      return withoutEmulation(await context.browser.page(), () => link.lighthouse(request, context));
    },
  });

/** An agent starts and stops a heap recording in two calls. Here it is one, so that Cancel ends it too. */
export function startAndStop(tool: Tool): Tool {
  const run = async (args: z.output<Tool['schema']>, context: ToolContext) => {
    const inOneCall = { ...context, browser: { ...context.browser, keepLock: () => {} } };
    await tool.run({ ...args, action: 'start' }, inOneCall);
    // After a cancel, stopping throws the recording away.
    await context.drive?.().catch(() => {});
    return tool.run({ ...args, action: 'stop' }, inOneCall);
  };
  return { ...tool, run };
}
