import type { Task as TracedTask, TraceSummary } from '../../model/trace/summary.ts';
import type { Interaction, Task } from './recording.ts';

/** The trace counts reflows by the line that forced them, so a task gets its share of that line's. */
function reflowOf(
  { forcedReflows }: TraceSummary,
  { forcedReflowMs: ms, forcedReflowAt: location }: TracedTask,
): Task['reflow'] {
  if (ms === 0) return undefined;
  const site = forcedReflows.find(
    (reflow) => reflow.location?.url === location?.url && reflow.location?.line === location?.line,
  );
  return {
    ms,
    location,
    count: site ? Math.round((site.count * Math.min(ms, site.totalMs)) / site.totalMs) : 1,
  };
}

/** `zeroMs` is the start of the page's navigation on the trace's clock. */
export function fromTrace(
  summary: TraceSummary,
  zeroMs: number,
): { tasks: Task[]; interactions: Interaction[] } {
  const spanOf = ({ startMs, durationMs }: { startMs: number; durationMs: number }) => ({
    startMs: startMs - zeroMs,
    endMs: startMs + durationMs - zeroMs,
  });
  const tasks = summary.tasks.map((task) => ({
    ...spanOf(task),
    cpuMs: task.cpuMs,
    scriptMs: task.byKind.script + task.byKind.gc,
    compileMs: task.byKind.compile,
    renderMs: task.byKind.parse + task.byKind.style + task.byKind.layout + task.byKind.paint,
    // Built-ins that nothing of the page's called, such as those of PEN's own scripts, have no line.
    functions: task.functions
      .filter(({ location }) => location.line !== undefined)
      .map(({ location, selfMs }) => ({ location, ms: selfMs })),
    reflow: reflowOf(summary, task),
  }));
  const interactions = summary.interactions
    .map(({ type, element, phases, handler, ...times }) => ({
      ...spanOf(times),
      type,
      element,
      handler,
      ...phases,
    }))
    .sort((a, b) => a.startMs - b.startMs);
  return { tasks, interactions };
}
