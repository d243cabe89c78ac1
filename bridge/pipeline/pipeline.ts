import { type Step, when } from '../../shared/tools/pipeline/compose.ts';
import {
  cooldown,
  hasCooldown,
  lock,
  needsLock,
  run,
  validate,
} from '../../shared/tools/pipeline/tool-steps.ts';
import type { Options } from '../base/options.ts';
import { awaitJob, namesJob } from './await-job.ts';
import type { Call } from './call.ts';
import { chooseBudget } from './choose-budget.ts';
import { hideInReport, signInHider } from './hide-sign-in.ts';
import { answerFailure, endBrowserCall, showInPanel } from './outer-steps.ts';
import { repeatReply } from './repeat-reply.ts';
import {
  addBrowserNotes,
  block,
  fitToBudget,
  flagEmpty,
  layOut,
  mask,
  measure,
  store,
  warnOfSpending,
} from './reply-steps.ts';
import { logTimes, timed } from './timing.ts';

/** Every call of every tool goes through these, in this order. Those before `validate` act on the way back. */
export function createPipeline(options: Pick<Options, 'cooldown' | 'redact' | 'signIn'>): Step<Call>[] {
  const isNew = (call: Call): boolean => !call.tool.boundsItself?.(call.args ?? {});
  const hide = options.signIn && signInHider(options.signIn);
  return [
    showInPanel,
    answerFailure(hide),
    endBrowserCall,
    logTimes,
    validate,
    when(namesJob, [awaitJob]),
    chooseBudget,
    when<Call>((call) => options.cooldown && hasCooldown(call), [cooldown()]),
    when<Call>(needsLock, [lock]),
    timed('run', run),
    repeatReply(),
    addBrowserNotes,
    ...(hide ? [hideInReport(hide)] : []),
    when((call) => options.redact && isNew(call), [timed('mask', mask)]),
    when((call) => Boolean(call.rules.minLength), [flagEmpty]),
    when((call) => call.context.account.allowance < 1, [warnOfSpending]),
    timed('render', layOut),
    timed('budget', measure),
    when(
      (call) => isNew(call) && call.overflows === true,
      [timed('store', store), when((call) => call.rules.onOverflow === 'block', [block])],
    ),
    timed('budget', fitToBudget),
  ];
}
