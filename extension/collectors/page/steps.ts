import { PenError } from '../../../shared/base/pen-error.ts';
import { deferred, poll } from '../../../shared/base/waiting.ts';
import { checkSteps } from '../../../shared/model/page/check-steps.ts';
import type { StepLog } from '../../../shared/model/page/readings.ts';
import type { PreparedStep, Step } from '../../../shared/model/page/steps.ts';
import { dialogOpen } from '../../worker/refusals.ts';
import type { CallScope } from '../collector.ts';
import { ELEMENT_TIMEOUT_MS, FRAMED_INPUT } from './elements.ts';
import { FORM_ACTIONS } from './form-actions.ts';
import { Input } from './input.ts';
import { LoadWatcher } from './load-watcher.ts';
import { describeDialog, LOAD_TIMEOUT_MS, navigate } from './navigate.ts';
import { popupsOf } from './new-tabs.ts';
import { keepRendering, nextFrame } from './rendering.ts';
import { ACTIONS } from './step-actions.ts';

/** A page answers nothing while a dialog is open, not even the click that opened it. */
async function untilDialog<T>({ tab }: CallScope, work: Promise<T>): Promise<T | undefined> {
  const opened = deferred<undefined>();
  const stop = tab.on('Page.javascriptDialogOpening', () => opened.resolve(undefined));
  return Promise.race([work, opened.promise]).finally(stop);
}

/** Waits for the frame that shows what `act` did, and for any page that it began to load. */
async function withConsequences(scope: CallScope, act: () => Promise<void>): Promise<void> {
  const watcher = new LoadWatcher(scope);
  const popups = popupsOf(scope);
  const popupsBefore = popups.length;
  const run = async (): Promise<void> => {
    await act();
    if (popups.length > popupsBefore) {
      // The new tab comes to the front, and would leave this one without frames.
      await Promise.all(popups.map(({ opened }) => opened));
      await keepRendering(scope.tab);
    }
    await nextFrame(scope.tab);
    if (watcher.started) await watcher.finished(LOAD_TIMEOUT_MS);
  };
  await untilDialog(scope, run()).finally(() => watcher.stop());
}

async function answerDialog(
  scope: CallScope,
  { text = 'accept', ms = ELEMENT_TIMEOUT_MS }: Step,
): Promise<string> {
  const { tab, signal } = scope;
  const dialog = await poll(() => tab.dialog, { timeoutMs: ms, signal });
  if (!dialog)
    throw new PenError(
      'No dialog opened.',
      `PEN waited ${ms / 1000} s for one.`,
      'Put the dialog step right after the step that opens it.',
    );
  const accept = text !== 'dismiss';
  const promptText = accept && text !== 'accept' ? text : undefined;
  await withConsequences(scope, () => tab.answerDialog({ accept, promptText }));
  return `${describeDialog(dialog)}: ${accept ? 'accepted' : 'dismissed'}`;
}

async function runStep(scope: CallScope, step: PreparedStep, input: Input, log: StepLog): Promise<string> {
  const { action } = step;
  scope.allowBusy(step.ms ?? 0);
  if (action === 'dialog') {
    log.dialogs.push(await answerDialog(scope, step));
    return 'dialog';
  }
  if (action === 'goto' || action === 'back' || action === 'reload') {
    const { url, loaded, dialogs, endedHungPage } = await navigate(scope, {
      action,
      url: step.url,
      timeoutMs: step.ms,
    });
    log.dialogs.push(...dialogs);
    if (loaded) await untilDialog(scope, nextFrame(scope.tab));
    return `${action} ${url}${loaded ? '' : ' (still loading)'}${endedHungPage ? ' (after ending a hung page)' : ''}`;
  }
  if (scope.tab.dialog) throw dialogOpen(scope.tab.dialog);
  let done = `${action} ${step.selector ?? ''}`.trim();
  await withConsequences(scope, async () => {
    done = await { ...ACTIONS, ...FORM_ACTIONS }[action](step, scope, input);
  });
  return done;
}

export async function runSteps(scope: CallScope, { steps }: { steps: PreparedStep[] }): Promise<StepLog> {
  checkSteps(steps);
  await keepRendering(scope.tab);
  const input = new Input(scope.tab);
  const log: StepLog = { done: [], dialogs: [], slowestInputMs: 0 };
  for (const [index, step] of steps.entries()) {
    scope.signal.throwIfAborted();
    if (popupsOf(scope).length > 0 && !scope.tab.dialog) await keepRendering(scope.tab);
    try {
      log.done.push(await runStep(scope, step, input, log));
    } catch (error) {
      if (!(error instanceof PenError) || steps.length === 1) throw error;
      const before = index > 0 ? ' The steps before it were done.' : '';
      throw new PenError(
        `Step ${index + 1} of ${steps.length}: ${error.what}${before}`,
        error.why,
        error.next,
      );
    }
  }
  return { ...log, slowestInputMs: input.slowestMs, inFrame: scope.state.get(FRAMED_INPUT).wasSent };
}
