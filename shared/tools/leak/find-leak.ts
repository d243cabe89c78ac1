import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { webUrl } from '../../model/access/policy.ts';
import { checkSteps } from '../../model/page/check-steps.ts';
import { stepsSchema } from '../../model/page/steps.ts';
import { runActivity } from '../activity.ts';
import { defineTool } from '../tool.ts';

const DEFAULT_CONFIRM_ROUNDS = 55;
/** Leaves a margin to the 45 s that a hunt with default arguments should stay under. */
const DEFAULT_HUNT_MS = 38_000;

/** A wait is split into rounds, so that it is judged as an action is: half to see growth, half to confirm it. */
const WAIT = { repeat: 6, confirm: 6 };

export const findLeak = defineTool({
  name: 'pen_find_leak',
  title: 'Find a memory leak',
  description:
    'Repeat steps that end where they began (open, close), or watch an idle page; names what grows, its holder and the line to change.',
  details:
    'It counts objects, listeners, timers, elements and resources outside the heap, and watches the statements that add to them; the deep link adds sizes and retainer paths. It clears the objects that the console holds. See [memory.md](memory.md).',
  schema: z.strictObject({
    steps: stepsSchema.optional(),
    duration: z.number().min(3).max(600).optional().describe('Seconds to watch, in place of rounds'),
    repeat: z.int().min(2).max(200).default(5),
    confirm: z.int().min(0).max(1000).optional().describe('Extra rounds if it grows; default ≤55'),
    url: z.string().optional().describe('Load first'),
  }),
  annotations: { readOnlyHint: false },
  lock: 'heap',
  deepLink: 'optional',
  async run({ steps, duration, repeat, confirm, url }, context) {
    const start = Date.now();
    if (!context.drive && !steps?.length && !duration)
      throw new PenError(
        'There is no action to repeat.',
        'pen_find_leak needs steps or a duration.',
        'Pass steps that end where they began, such as [{"action":"click","selector":"#open"},{"action":"click","selector":"#close"}], or "duration": 30 for a page that grows by itself.',
      );
    const address = url === undefined ? undefined : webUrl(url);
    if (!context.drive && steps?.length) checkSteps(steps);
    const [page, { findLeaks }] = await Promise.all([context.browser.page(), import('./find-leaks.ts')]);
    const pageUrl = address
      ? (await page.collect.navigate({ action: 'goto', url: address })).url
      : page.info.url;
    // The cache of the user's own browser, or of a test's, is theirs.
    if (page.browser.launched && !context.drive) await page.collect.forgetEarlierPages();
    if (duration) {
      await runActivity(context, { steps });
      return findLeaks(
        context,
        page,
        { ...WAIT, roundMs: (duration * 1000) / (WAIT.repeat + WAIT.confirm) },
        pageUrl,
      );
    }
    const plan = {
      steps,
      repeat,
      // Whoever works the page by hand is not asked for rounds that they did not agree to.
      confirm: confirm ?? (context.drive ? 0 : DEFAULT_CONFIRM_ROUNDS),
      deadline: confirm === undefined ? start + DEFAULT_HUNT_MS : undefined,
    };
    return findLeaks(context, page, plan, pageUrl);
  },
});
