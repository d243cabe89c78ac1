import { z } from 'zod';
import { PenError } from '../../../base/pen-error.ts';
import { statusWarnings } from '../../../model/page/load-failure.ts';
import { type Step, stepsSchema } from '../../../model/page/steps.ts';
import { runActivity } from '../../activity.ts';
import type { ToolContext } from '../../context.ts';

/** What to do with the page while coverage is recorded. */
export interface Exercise {
  /** A URL, `reload` or `none`. */
  navigate: string;
  steps?: Step[];
}

const fromBoolean = (value: unknown): unknown => {
  if (value === true || value === 'true') return 'reload';
  return value === false || value === 'false' ? 'none' : value;
};

/** The parameters that both coverage tools share. Models often pass `navigate: true`, which means a reload. */
export const coverageParameters = (byDefault: 'reload' | 'none') => ({
  navigate: z.preprocess(fromBoolean, z.string().min(1).default(byDefault)).describe('URL, reload or none'),
  steps: stepsSchema.optional(),
  topN: z.int().min(1).max(1000).default(20),
});

const SETTLE = { quietMs: 300, timeoutMs: 5000 };

/** Loads the page and runs the steps. Gives warnings on what makes the coverage incomplete. */
export async function exercisePage(context: ToolContext, { navigate, steps }: Exercise): Promise<string[]> {
  const { collect } = await context.browser.page();
  const warnings: string[] = [];
  const hasOwnPage = !['reload', 'none'].includes(navigate) || steps?.[0]?.action === 'goto' || context.drive;
  if (!hasOwnPage && (await collect.whereabouts()).url === 'about:blank')
    throw new PenError('There is no page to measure.', 'The tab is blank.', 'Pass a URL as navigate.');
  if (navigate !== 'none') {
    context.progress('Loading the page');
    const { loaded, status = 200 } = await collect.navigate(
      navigate === 'reload' ? { action: 'reload' } : { action: 'goto', url: navigate },
    );
    warnings.push(...statusWarnings(status));
    if (!loaded) warnings.push('The page did not finish loading, so more may yet be used.');
    await collect.settle(SETTLE);
  }
  if (steps?.length || context.drive) {
    await runActivity(context, { steps });
    await collect.settle(SETTLE);
  }
  return warnings;
}
