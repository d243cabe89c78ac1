import { renderMetrics, watchMsDuring } from '../../analysis/components/metrics.ts';
import { isProblem, verdictOn, withinBudget } from '../../analysis/diagnose/conclude.ts';
import { frameMetrics } from '../../analysis/diagnose/frames/smoothness.ts';
import { LONG_TASK_MS } from '../../analysis/diagnose/main-thread.ts';
import { nameCode } from '../../analysis/diagnose/naming.ts';
import { openTrace, saveBaseline } from '../../analysis/diagnose/next-calls.ts';
import { lengthOf, type Recording } from '../../analysis/diagnose/recording.ts';
import { maxBy, sumOf } from '../../base/collections.ts';
import { PenError } from '../../base/pen-error.ts';
import { duration, plural } from '../../base/units.ts';
import { rate } from '../../model/audits/vitals.ts';
import { codeOwnerOf } from '../../model/owners/code-owner.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { diagnoseAndKeep } from '../trace/diagnose-trace.ts';
import { chartsOf } from './charts.ts';
import { conditionsOf } from './conditions.ts';
import { comeToRest, loadOrReload, pageFor, type WorkflowArgs } from './open-page.ts';
import { type Recorded, record } from './record.ts';

function describeSlowest(recording: Recording, inpMs: number | undefined): string[] {
  const slowest = maxBy(recording.interactions, lengthOf);
  if (!slowest || inpMs === undefined)
    return [
      'INP not measured: the browser timed no click, tap or key press. It does not time hovering or scrolling.',
    ];
  const { type, element, handler, startMs, endMs, inputDelayMs, processingMs, presentationMs } = slowest;
  const marks = [startMs, startMs + inputDelayMs, startMs + inputDelayMs + processingMs, endMs];
  const [delay, handlers, rendering] = [inputDelayMs, processingMs, presentationMs].map((ms, phase) =>
    duration(
      Math.max(0, ms - watchMsDuring(recording.renders, { startMs: marks[phase], endMs: marks[phase + 1] })),
    ),
  );
  return [
    `INP ${duration(inpMs)} (${rate('inpMs', inpMs)}) over ${plural(recording.interactions.length, 'interaction')}.`,
    `Slowest: ${type}${element ? ` on ${element.label}` : ''}: input delay ${delay}, handlers ${handlers}, rendering ${rendering}${handler && codeOwnerOf(handler).kind !== 'framework' ? `; handled by ${nameCode(recording, handler)}` : ''}.`,
  ];
}

/** The browser's figures include the time that PEN took to count renders. */
function withoutWatching({ recording, trace }: Recorded): { inpMs?: number; tbtMs?: number } {
  const { renders, interactions, tasks } = recording;
  const { inpMs, tbtMs } = trace;
  const counted = maxBy(interactions, (each) => -Math.abs(lengthOf(each) - (inpMs ?? 0)));
  const blockingMs = sumOf(tasks, (task) =>
    Math.min(watchMsDuring(renders, task), Math.max(0, lengthOf(task) - LONG_TASK_MS)),
  );
  return {
    inpMs: inpMs && counted ? inpMs - watchMsDuring(renders, counted) : inpMs,
    tbtMs: tbtMs && Math.max(0, tbtMs - blockingMs),
  };
}

function verdictWithoutCause(inpMs: number | undefined): string {
  if (inpMs === undefined) return 'inconclusive: no interaction was timed, and no long task ran';
  return rate('inpMs', inpMs) === 'good'
    ? 'healthy'
    : `INP ${duration(inpMs)}, but no work of the page's stands out as its cause`;
}

export async function slowInteraction(context: ToolContext, args: WorkflowArgs): Promise<Report> {
  if (!args.steps?.length && !context.drive) {
    throw new PenError(
      'There is no interaction to record.',
      'slow-interaction needs steps.',
      'Pass steps such as [{"action":"click","selector":"#save"}]; pen_page_content gives selectors.',
    );
  }
  const page = await pageFor(context, args);
  if (args.url) {
    await loadOrReload(context, page, args.url);
    await comeToRest(context, page);
  }
  const recorded = await record(context, page, args, false);
  const { recording, trace } = recorded;
  const { findings } = await diagnoseAndKeep(context, recording);
  const { inpMs, tbtMs } = withoutWatching(recorded);
  return withinBudget({
    kind: 'interaction',
    title: 'Interaction triage',
    verdict: verdictOn(findings, verdictWithoutCause(inpMs)),
    pageUrl: recording.pageUrl,
    captureId: recording.traceId,
    metrics: {
      ...(inpMs !== undefined && { inpMs }),
      ...(tbtMs !== undefined && { tbtMs }),
      ...frameMetrics(trace),
      interactions: recording.interactions.length,
      requests: recording.requests.length,
      ...renderMetrics(recording.renders),
    },
    summary: describeSlowest(recording, inpMs),
    ...conditionsOf(recorded, findings),
    findings,
    next: findings.some(isProblem)
      ? args.steps && [saveBaseline(recording)]
      : (inpMs ?? 0) > 200
        ? [openTrace(recording)]
        : undefined,
    charts: context.settings.charts ? chartsOf(recorded) : undefined,
  });
}
