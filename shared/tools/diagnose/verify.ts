import { isProblem } from '../../analysis/diagnose/conclude.ts';
import { lostContent } from '../../analysis/experiment/breakage.ts';
import type { LoadKind } from '../../analysis/experiment/schedule.ts';
import { delays, gains, LOADS, type Movement } from '../../analysis/verify/judge.ts';
import { type Attempt, answerFrom, type Outcome, outcomeOf } from '../../analysis/verify/outcome.ts';
import { withOutcome } from '../../analysis/verify/report.ts';
import { planTest, type TestPlan } from '../../analysis/verify/test-plan.ts';
import { toPenError } from '../../base/pen-error.ts';
import { clip } from '../../base/units.ts';
import { parseWebUrl } from '../../model/access/policy.ts';
import type { Run } from '../../model/experiment/run.ts';
import type { Finding, Report } from '../../report/report.ts';
import type { Page, ToolContext } from '../context.ts';
import { describeChanges } from '../experiment/changes.ts';
import { checkControl } from '../experiment/check-control.ts';
import { Loader } from '../experiment/loader.ts';
import type { WorkflowArgs } from './open-page.ts';

/** A small experiment on one finding: its fix first, and then, if that shows nothing, its request held back. */
class FindingTest {
  readonly loader: Loader;
  readonly #control: Run[] = [];

  constructor(
    private readonly context: ToolContext,
    private readonly page: Page,
    private readonly replay: Required<WorkflowArgs>,
    private readonly plan: TestPlan,
  ) {
    this.loader = new Loader(context, page, { ...replay, timesCpu: false, timesContent: !plan.fix });
  }

  async run({ kind, metrics }: Report, finding: Finding): Promise<Outcome> {
    const { collect } = this.page;
    const { url } = this.replay;
    const { fix, hold } = this.plan;
    await collect.beginExperiment({ url, changes: { block: [], defer: [], ...fix, override: [], hold } });
    await Promise.all([collect.watchVitals(), collect.watchErrors()]);
    await this.#load('control', this.#control);

    const matches = await collect.experimentMatches();
    const cssRules = fix?.css ? await collect.countCssRules({ css: fix.css }) : undefined;
    const { done } = describeChanges(matches, cssRules, url);
    const fixed = done
      ? await this.#attempt('variant', done, (runs) => gains(finding, kind, this.#control, runs))
      : undefined;
    const canHold = hold && matches.some((match) => match.kind === 'hold' && match.urls.length > 0);
    const held =
      canHold && !(fixed && answerFrom(fixed) === 'yes')
        ? await this.#attempt('held', clip(hold, 100), (runs) => delays(kind, !fix, this.#control, runs))
        : undefined;

    const outcome = outcomeOf(metrics, fixed, held);
    const isDecided = outcome.result === 'confirmed' || outcome.result === 'refuted';
    const distorted = isDecided && (await checkControl(this.loader, this.#control));
    return distorted ? { result: 'undecided', account: distorted } : outcome;
  }

  /** In the order ABBA, as far as the controls of an earlier attempt do not serve. */
  async #attempt(kind: LoadKind, change: string, judge: (changed: Run[]) => Movement[]): Promise<Attempt> {
    const control = this.#control;
    const changed: Run[] = [];
    await this.#load(kind, changed);
    for (;;) {
      await this.#load(kind, changed);
      if (control.length < changed.length) await this.#load('control', control);
      const attempt = { change, control, changed, moved: judge(changed) };
      const isFutile = attempt.moved.length === 0 || lostContent(control, changed);
      if (isFutile || answerFrom(attempt) !== 'open' || changed.length === LOADS.most) return attempt;
    }
  }

  async #load(kind: LoadKind, runs: Run[]): Promise<void> {
    this.context.progress(`Testing the first finding: load ${this.loader.loadsMeasured + 1}`);
    runs.push(await this.loader.measure(kind));
  }
}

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
    return withOutcome(report, await test.run(report, finding), test.loader.loadsMeasured);
  } catch (error) {
    context.signal.throwIfAborted();
    const { what, why } = toPenError(error);
    return untested(clip(`${what} ${why}`, 300), test.loader.loadsMeasured);
  }
}
