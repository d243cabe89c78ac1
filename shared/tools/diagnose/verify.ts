import { isProblem } from '../../analysis/diagnose/conclude.ts';
import { withOutcome } from '../../analysis/verify/report.ts';
import { planTest } from '../../analysis/verify/test-plan.ts';
import { toPenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';
import { parseWebUrl } from '../../model/access/policy.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { FindingTest } from './finding-test.ts';
import type { WorkflowArgs } from './open-page.ts';

/** Tests the first finding of a workflow's report. A test that fails to run never costs the caller the diagnosis. */
export async function verify(context: ToolContext, args: WorkflowArgs, report: Report): Promise<Report> {
  const finding = report.findings?.find(isProblem);
  if (!finding) return { ...report, notes: [...(report.notes ?? []), 'There is no problem to verify.'] };
  const untested = (why: string, loads = 0): Report =>
    withOutcome(report, { result: 'untested', account: why }, loads);
  const plan = planTest(report, finding);
  if (typeof plan === 'string') return untested(`${plan}.`);
  if (context.drive) return untested('PEN cannot repeat what was done by hand or by a test.');

  const page = await context.browser.page();
  const url = args.url ?? (parseWebUrl(page.info.url) ? page.info.url : (report.pageUrl ?? ''));
  const test = new FindingTest(context, page, { url, steps: args.steps ?? [] }, plan);
  try {
    return withOutcome(report, await test.run(report, finding), test.loads);
  } catch (error) {
    context.signal.throwIfAborted();
    const { what, why } = toPenError(error);
    return untested(clip(`${what} ${why}`, 300), test.loads);
  }
}
