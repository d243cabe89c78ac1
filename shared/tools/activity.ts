import { sleep } from '../base/waiting.ts';
import type { StepLog } from '../model/page/readings.ts';
import type { Step } from '../model/page/steps.ts';
import type { ToolContext } from './context.ts';
import { withUploads } from './page/uploads.ts';

export async function runSteps(context: ToolContext, steps: Step[]): Promise<StepLog> {
  const prepared = await withUploads(steps, context.files);
  return (await context.browser.page()).collect.runSteps({ steps: prepared });
}

/** What happens while a tool records: the caller's own action, else the steps, else a wait. */
export async function runActivity(
  context: ToolContext,
  activity: { steps?: Step[]; durationMs?: number },
): Promise<void> {
  if (context.drive) return context.drive();
  if (activity.steps?.length) {
    context.progress('Running the steps');
    await runSteps(context, activity.steps);
    return;
  }
  const totalMs = activity.durationMs ?? 0;
  const start = Date.now();
  for (let spentMs = 0; spentMs < totalMs; spentMs = Date.now() - start) {
    context.progress('Recording', spentMs / totalMs);
    await sleep(Math.min(1000, totalMs - spentMs), context.signal);
  }
}
