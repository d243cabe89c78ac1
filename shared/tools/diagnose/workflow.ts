import { z } from 'zod';
import { webUrl } from '../../model/access/policy.ts';
import { stepsSchema } from '../../model/page/steps.ts';
import { withSourceLines } from '../sources/source-lines.ts';
import { defineTool } from '../tool.ts';

/** Loaded on first use, to keep the server's start quick. */
const WORKFLOWS = {
  'slow-page-triage': async () => (await import('./slow-page-triage.ts')).slowPageTriage,
  'slow-interaction': async () => (await import('./slow-interaction.ts')).slowInteraction,
  'slow-jank': async () => (await import('./slow-jank.ts')).slowJank,
  'js-bloat-check': async () => (await import('./js-bloat-check.ts')).jsBloatCheck,
  'accessibility-pass': async () => (await import('./accessibility-pass.ts')).accessibilityPass,
};

export const workflow = defineTool({
  name: 'pen_workflow',
  title: 'Diagnose',
  description:
    'Start here. Diagnoses in one call: verdict, ranked causes, fixes. With only goal (free text): a plan.',
  details:
    '`slow-page-triage` loads `url`, or reloads the tab, with the cache disabled, then runs any `steps`. `slow-interaction` records `steps`. `slow-jank` counts the frames dropped during `steps`, or in 3 s without any, and names what filled them. `js-bloat-check` weighs scripts and, with the deep link, finds unused code. `accessibility-pass` runs axe. `verify` tests the first finding in a few more loads, which repeat any `steps`. `goal` returns the likely intent and a plan of calls, and runs nothing. With neither `name` nor `goal` it returns a guide. See workflows.md.',
  schema: z.strictObject({
    name: z
      .enum(['slow-page-triage', 'slow-interaction', 'slow-jank', 'js-bloat-check', 'accessibility-pass'])
      .optional(),
    goal: z.string().max(2000).optional(),
    url: z.string().optional(),
    steps: stepsSchema.optional(),
    verify: z.boolean().optional().describe('Test the first cause in more loads'),
  }),
  annotations: { readOnlyHint: false, destructiveHint: false },
  lines: 120,
  lock: 'tracing',
  locksWhen: ({ name }) => name !== undefined && name !== 'accessibility-pass',
  deepLink: 'optional',
  async run({ name, goal, url: given, steps, verify }, context) {
    const url = given === undefined ? undefined : webUrl(given);
    if (name) {
      const report = await withSourceLines(context, await (await WORKFLOWS[name]())(context, { url, steps }));
      return verify ? (await import('./verify.ts')).verify(context, { url, steps }, report) : report;
    }
    if (!goal?.trim()) return (await import('../../analysis/diagnose/plan/guide.ts')).guide();
    const { planFor } = await import('../../analysis/diagnose/plan/plan.ts');
    return planFor({
      goal,
      url,
      steps,
      hasDeepLink: await context.deepLink.available(),
      history: context.history,
    });
  },
});
