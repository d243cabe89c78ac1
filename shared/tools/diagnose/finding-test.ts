import { lostContent } from '../../analysis/experiment/breakage.ts';
import type { LoadKind } from '../../analysis/experiment/schedule.ts';
import { delays, gains, LOADS, type Movement } from '../../analysis/verify/judge.ts';
import { type Attempt, answerFrom, type Outcome, outcomeOf } from '../../analysis/verify/outcome.ts';
import type { TestPlan } from '../../analysis/verify/test-plan.ts';
import { clip } from '../../base/units.ts';
import type { Run } from '../../model/experiment/run.ts';
import type { Finding, Report } from '../../report/report.ts';
import type { Page, ToolContext } from '../context.ts';
import { describeChanges } from '../experiment/changes.ts';
import { checkControl } from '../experiment/check-control.ts';
import { Loader } from '../experiment/loader.ts';
import type { WorkflowArgs } from './open-page.ts';

const isSpoilt = ({ control, changed }: Attempt): boolean => lostContent(control, changed) !== undefined;

/** A small experiment on one finding: its fix first, and then, if that gains nothing, its request held back. */
export class FindingTest {
  loads = 0;
  readonly #loader: Loader;

  constructor(
    private readonly context: ToolContext,
    private readonly page: Page,
    private readonly replay: Required<WorkflowArgs>,
    private readonly plan: TestPlan,
  ) {
    this.#loader = new Loader(context, page, {
      ...replay,
      timesCpu: false,
      countsFrames: plan.cost === 'frames',
    });
  }

  async run({ metrics }: Report, finding: Finding): Promise<Outcome> {
    const { collect } = this.page;
    const { cost, fix, hold } = this.plan;
    const changes = { block: [], defer: [], ...fix, override: [], hold };
    await collect.beginExperiment({ url: this.replay.url, changes });
    await Promise.all([collect.watchVitals(), collect.watchErrors()]);

    const fixed = fix && (await this.#tryFix(finding));
    const isSettled = fixed && answerFrom(fixed) !== 'no' && !isSpoilt(fixed);
    const held = hold && !isSettled ? await this.#tryHold(hold) : undefined;
    const outcome = outcomeOf(metrics, fixed, held);
    const control = (held ?? fixed)?.control;
    // The check compares paints, on which a count of frames does not depend.
    if (!control || outcome.result === 'undecided' || cost === 'frames') return outcome;
    const distorted = await checkControl(this, control);
    return distorted ? { result: 'undecided', account: distorted } : outcome;
  }

  measure(kind: LoadKind): Promise<Run> {
    this.context.progress(`Testing the first finding: load ${++this.loads}`);
    return this.#loader.measure(kind);
  }

  async #tryFix(finding: Finding): Promise<Attempt | undefined> {
    const { collect } = this.page;
    const { cost, fix } = this.plan;
    const control = [await this.measure('control')];
    const cssRules = fix?.css ? await collect.countCssRules({ css: fix.css }) : undefined;
    const { done } = describeChanges(await collect.experimentMatches(), cssRules, this.replay.url);
    if (!done) return undefined;
    return this.#alternate('variant', done, control, (changed) => gains(cost, finding, control, changed));
  }

  async #tryHold(pattern: string): Promise<Attempt | undefined> {
    this.#loader.timesContent = true;
    const control = [await this.measure('control')];
    const matches = await this.page.collect.experimentMatches();
    if (!matches.some(({ kind, urls }) => kind === 'hold' && urls.length > 0)) return undefined;
    return this.#alternate('held', clip(pattern, 100), control, (held) =>
      delays(this.plan.cost, control, held),
    );
  }

  /** Goes on from one control load in the order ABBA, then in pairs while the answer is open. */
  async #alternate(
    kind: LoadKind,
    change: string,
    control: Run[],
    judge: (changed: Run[]) => Movement[],
  ): Promise<Attempt> {
    const changed = [await this.measure(kind)];
    for (;;) {
      changed.push(await this.measure(kind));
      control.push(await this.measure('control'));
      const attempt = { change, control, changed, moved: judge(changed) };
      const isFutile = attempt.moved.length === 0 || isSpoilt(attempt);
      if (isFutile || answerFrom(attempt) !== 'open' || changed.length === LOADS.most) return attempt;
    }
  }
}
