import { readFileSync } from 'node:fs';
import type { Trace } from 'lighthouse';
import { CumulativeLayoutShift } from 'lighthouse/core/computed/metrics/cumulative-layout-shift.js';
import { ProcessedNavigation } from 'lighthouse/core/computed/processed-navigation.js';
import { ProcessedTrace } from 'lighthouse/core/computed/processed-trace.js';
import { Metrics } from 'lighthouse/core/lib/lantern/lantern.js';
import { TraceProcessor } from 'lighthouse/core/lib/tracehouse/trace-processor.js';
import type { Figures } from './plain/measure.ts';

/** V8 copies each script's source into the trace, and starts its sampler, inside the page's tasks. */
const TRACER_WORK = /^(?:(?:Large)?ScriptCatchup|CpuProfiler::StartProfiling)$/;
/** The URL of the scripts that PEN injects. */
const PEN_SCRIPT_URL = 'pen://internal';

/** Lighthouse's observed LCP, CLS and TBT for a saved trace of a load, and its TBT without the work of the tracer and of PEN's scripts. */
export async function lighthouseMetrics(file: string): Promise<Figures & { netTbtMs: number }> {
  const events: Trace['traceEvents'] = JSON.parse(readFileSync(file, 'utf8')).traceEvents;
  // PEN also records the `toplevel` category, where each task appears again without the microtasks that follow it.
  // Lighthouse does not, and would cut each task short where its double begins.
  const tasksOnce = events.filter(({ name }) => name !== 'ThreadControllerImpl::RunTask');
  // Lighthouse starts from a blank page, and would count the shifts of the document before a reload.
  const commitUs = events.find(({ name }) => name === 'CommitLoad')?.ts ?? 0;
  const trace = { traceEvents: tasksOnce.filter(({ name, ts }) => name !== 'LayoutShift' || ts > commitUs) };
  const context = { computedCache: new Map() };
  const processed = await ProcessedTrace.request(trace, context);
  const { timings } = await ProcessedNavigation.request(trace, context);
  const { cumulativeLayoutShift } = await CumulativeLayoutShift.request(trace, context);
  // Lighthouse ends TBT at five quiet seconds, which these traces are too short for. They end once the page is quiet.
  const tasks = TraceProcessor.getMainThreadTopLevelEvents(processed);
  const tbtOf = (some: typeof tasks): number =>
    Metrics.TBTUtils.calculateSumOfBlockingTime(some, timings.firstContentfulPaint, timings.traceEnd);
  const tracerWork = processed.mainThreadEvents
    .filter(
      ({ name, args }) =>
        TRACER_WORK.test(name) || (name === 'FunctionCall' && args.data?.url === PEN_SCRIPT_URL),
    )
    .map(({ ts, dur = 0 }) => ({ atMs: (ts - processed.timeOriginEvt.ts) / 1000, ms: dur / 1000 }));
  const netTasks = tasks.map(({ start, end }) => {
    const inside = tracerWork.filter(({ atMs }) => atMs >= start && atMs < end);
    const duration = inside.reduce((left, { ms }) => left - ms, end - start);
    return { start, end: start + duration, duration };
  });
  return {
    lcpMs: timings.largestContentfulPaint,
    cls: cumulativeLayoutShift,
    tbtMs: tbtOf(tasks),
    netTbtMs: tbtOf(netTasks),
  };
}
