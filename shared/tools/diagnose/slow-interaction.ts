import { renderMetrics } from '../../analysis/components/metrics.ts';
import { isProblem, verdictOn, withinBudget } from '../../analysis/diagnose/conclude.ts';
import { frameMetrics } from '../../analysis/diagnose/frames/smoothness.ts';
import { nameCode } from '../../analysis/diagnose/naming.ts';
import { openTrace, saveBaseline } from '../../analysis/diagnose/next-calls.ts';
import { lengthOf, maxBy, type Recording } from '../../analysis/diagnose/recording.ts';
import { PenError } from '../../base/pen-error.ts';
import { duration, plural } from '../../base/units.ts';
import { rate } from '../../model/audits/vitals.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { diagnoseAndKeep } from '../trace/diagnose-trace.ts';
import { chartsOf } from './charts.ts';
import { conditionsOf } from './conditions.ts';
import { comeToRest, loadAfresh, pageFor, type WorkflowArgs } from './open-page.ts';
import { record } from './record.ts';

function describeSlowest(recording: Recording, inpMs: number | undefined): string[] {
  const slowest = maxBy(recording.interactions, lengthOf);
  if (!slowest || inpMs === undefined)
    return [
      'INP not measured: the browser timed no click, tap or key press. It does not time hovering or scrolling.',
    ];
  const { type, element, handler, inputDelayMs, processingMs, presentationMs } = slowest;
  return [
    `INP ${duration(inpMs)} (${rate('inpMs', inpMs)}) over ${plural(recording.interactions.length, 'interaction')}.`,
    `Slowest: ${type}${element ? ` on ${element.label}` : ''}: input delay ${duration(inputDelayMs)}, handlers ${duration(processingMs)}, rendering ${duration(presentationMs)}${handler ? `; handled by ${nameCode(recording, handler)}` : ''}.`,
  ];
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
    await loadAfresh(context, page, args.url);
    await comeToRest(context, page);
  }
  const recorded = await record(context, page, args, false);
  const { recording, trace } = recorded;
  const { findings } = await diagnoseAndKeep(context, recording);
  const { inpMs, tbtMs } = trace;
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
    charts: context.settings.charts ? chartsOf(recorded, []) : undefined,
  });
}
