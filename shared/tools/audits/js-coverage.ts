import { z } from 'zod';
import { PenError } from '../../base/pen-error.ts';
import { defineTool } from '../tool.ts';
import { coverageParameters } from './coverage/exercise.ts';
import { captureJsCoverage } from './coverage/js-coverage.ts';
import { describeJsCoverage } from './coverage/js-report.ts';

export const jsCoverage = defineTool({
  name: 'pen_js_coverage',
  title: 'JavaScript coverage',
  description: 'Unused JS bytes by script, original module and npm package. Reloads the page.',
  details:
    'Records the load and then the steps. With `navigate: "none"`, code that ran before the call counts as unused.',
  schema: z.strictObject({
    ...coverageParameters('reload'),
    detailed: z.boolean().default(true),
    callCount: z.boolean().default(false),
  }),
  annotations: { readOnlyHint: false, destructiveHint: false },
  openEnded: true,
  lock: 'tracing',
  deepLink: 'required',
  async run({ topN, ...options }, context) {
    const link = await context.deepLink.attach(await context.browser.page());
    if (!link.session) throw new PenError('JavaScript coverage needs the deep link.', link.why, link.next);
    return describeJsCoverage(
      await captureJsCoverage(context, link.session, options),
      topN,
      context.settings.charts,
    );
  },
});
