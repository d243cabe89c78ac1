import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { webUrl } from '../../model/access/policy.ts';
import { checkSteps } from '../../model/page/check-steps.ts';
import { stepsSchema } from '../../model/page/steps.ts';
import { defineTool } from '../tool.ts';

const DEFAULT_CONFIRM_ROUNDS = 55;
const DEFAULT_CONFIRM_MS = 15_000;

export const findLeak = defineTool({
  name: 'pen_find_leak',
  title: 'Find a memory leak',
  description:
    'Repeat steps that end where they began (open, close); names what grows each round, its holder and source line.',
  details:
    'Runs a warm-up and `repeat` rounds. If something grew, it runs up to `confirm` more rounds, so that a cache with a limit can level off: by default 55, or as many as fit in 15 s. Pass `confirm: 0` when the steps must not run more often than asked. With the deep link it compares heap snapshots; without, it counts objects, listeners, timers and detached nodes. It clears the objects that the console holds. See [memory.md](memory.md).',
  schema: z.strictObject({
    steps: stepsSchema.optional(),
    repeat: z.int().min(2).max(200).default(5),
    confirm: z.int().min(0).max(1000).optional().describe('Extra rounds if it grows; default ≤55'),
    url: z.string().optional().describe('Load first'),
  }),
  annotations: { readOnlyHint: false },
  lock: 'heap',
  deepLink: 'optional',
  async run({ steps, repeat, confirm, url }, context) {
    if (!context.drive && !steps?.length)
      throw new PenError(
        'There is no action to repeat.',
        'pen_find_leak needs steps.',
        'Pass steps that end where they began, such as [{"action":"click","selector":"#open"},{"action":"click","selector":"#close"}].',
      );
    const address = url === undefined ? undefined : webUrl(url);
    if (!context.drive) checkSteps(steps ?? []);
    const [page, { findLeaks }] = await Promise.all([context.browser.page(), import('./find-leaks.ts')]);
    const pageUrl = address
      ? (await page.collect.navigate({ action: 'goto', url: address })).url
      : page.info.url;
    const plan = {
      steps,
      repeat,
      // Whoever works the page by hand is not asked for rounds that they did not agree to.
      confirm: confirm ?? (context.drive ? 0 : DEFAULT_CONFIRM_ROUNDS),
      confirmMs: confirm === undefined ? DEFAULT_CONFIRM_MS : Number.POSITIVE_INFINITY,
    };
    return findLeaks(context, page, plan, pageUrl);
  },
});
