import { z } from 'zod';
import { bytes, signed } from '../../base/units.ts';
import type { HeapUsage } from '../../model/census/counts.ts';
import { defineTool } from '../tool.ts';

const PARTS: [keyof HeapUsage, string][] = [
  ['usedBytes', 'JS heap'],
  ['bufferBytes', 'Buffers and external strings'],
  ['domBytes', 'DOM and other browser objects'],
];

export const collectGarbage = defineTool({
  name: 'pen_collect_garbage',
  title: 'Collect garbage',
  description: 'Force a full garbage collection; gives the heap before and after.',
  details: "Needs the extension only. It covers the page's main thread, not its workers.",
  schema: z.strictObject({}),
  annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: true },
  lock: 'heap',
  cooldownSeconds: 5,
  async run(_args, context) {
    const page = await context.browser.page();
    const { before, after } = await page.collect.collectGarbage();
    return {
      kind: 'garbage-collection',
      title: 'Garbage collection',
      pageUrl: page.info.url,
      metrics: {
        beforeBytes: before.usedBytes,
        afterBytes: after.usedBytes,
        freedBytes: Math.max(0, before.usedBytes - after.usedBytes),
      },
      summary: PARTS.flatMap(([key, label]) => {
        const [was, now] = [before[key], after[key]];
        if (was === undefined || now === undefined) return [];
        return `${label}: ${bytes(was)} before, ${bytes(now)} after (${signed(now - was, bytes)}).`;
      }),
    };
  },
});
