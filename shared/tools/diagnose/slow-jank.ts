import { isProblem, verdictOn, withinBudget } from '../../analysis/diagnose/conclude.ts';
import {
  describeSmoothness,
  frameMetrics,
  smoothnessVerdict,
} from '../../analysis/diagnose/frames/smoothness.ts';
import { openTrace } from '../../analysis/diagnose/next-calls.ts';
import { sleep } from '../../base/waiting.ts';
import type { Report } from '../../report/report.ts';
import { runActivity } from '../activity.ts';
import type { Page, ToolContext } from '../context.ts';
import { diagnoseAndKeep } from '../trace/diagnose-trace.ts';
import { chartsOf } from './charts.ts';
import { conditionsOf } from './conditions.ts';
import { comeToRest, loadOrReload, pageFor, type WorkflowArgs } from './open-page.ts';
import { record } from './record.ts';

const UNATTENDED_MS = 3000;
const MOST_WAITING_MS = 3000;
const QUIET_MS = 250;

/** Until a moment passes with no style or layout work and no animation on its way to an end. */
async function awaitStillness(context: ToolContext, { collect }: Page): Promise<void> {
  const passes = async (): Promise<number> => {
    const { RecalcStyleCount, LayoutCount } = (await collect.counters()).all;
    return RecalcStyleCount + LayoutCount;
  };
  const deadline = Date.now() + MOST_WAITING_MS;
  for (let before = -1, after = await passes(); after !== before && Date.now() < deadline; ) {
    await sleep(QUIET_MS, context.signal);
    [before, after] = [after, await passes()];
  }
}

export async function slowJank(context: ToolContext, args: WorkflowArgs): Promise<Report> {
  const page = await pageFor(context, args);
  if (args.url) {
    await loadOrReload(context, page, args.url);
    await comeToRest(context, page);
  }
  await page.collect.glideInput();
  const act = async (): Promise<void> => {
    await runActivity(context, { steps: args.steps, durationMs: UNATTENDED_MS });
    if (args.steps?.length || context.drive) await awaitStillness(context, page);
  };
  const recorded = await record(context, page, args, false, { act });
  const { recording, trace } = recorded;
  const { findings } = await diagnoseAndKeep(context, recording);
  const { tbtMs, inpMs, frames } = trace;
  const steps = [{ action: 'scroll', text: 'down' }];
  return withinBudget({
    kind: 'jank',
    title: 'Smoothness triage',
    verdict: verdictOn(findings, smoothnessVerdict(recording, frames)),
    pageUrl: recording.pageUrl,
    captureId: recording.traceId,
    metrics: {
      ...frameMetrics(trace),
      ...(tbtMs !== undefined && { tbtMs }),
      ...(inpMs !== undefined && { inpMs }),
    },
    summary: describeSmoothness(recording, trace),
    ...conditionsOf(recorded, findings),
    findings,
    next: findings.some(isProblem)
      ? undefined
      : frames
        ? [
            openTrace(recording),
            {
              text: 'To see it as a slow phone would, run this again after',
              tool: 'pen_emulate',
              args: { cpuThrottling: 4 },
            },
          ]
        : [{ text: 'Make it move', tool: 'pen_workflow', args: { name: 'slow-jank', steps } }],
    charts: context.settings.charts ? chartsOf(recorded) : undefined,
  });
}
