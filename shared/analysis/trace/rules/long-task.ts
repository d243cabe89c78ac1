import { duration, plural } from '../../../base/units.ts';
import { locationKey } from '../../../model/cpu/thread-profile.ts';
import { append } from '../../../model/trace/slices.ts';
import { longTasks, type Task, type WorkKind } from '../../../model/trace/summary.ts';
import type { CodeLocation } from '../../../report/location.ts';
import { describeFunction, listCosts } from '../../cpu/function-table.ts';
import { severityOf, sum, type TraceRule, table } from './rule.ts';
import { isDuring, isSlow } from './slow-interaction.ts';

const KIND_NAMES: Record<WorkKind, string> = {
  script: 'script',
  compile: 'compiling',
  style: 'style',
  layout: 'layout',
  paint: 'paint',
  parse: 'parsing',
  gc: 'garbage collection',
  other: 'other browser work',
};

const FIXES: Partial<Record<WorkKind, string>> = {
  script: 'Do less, split it with await scheduler.yield(), or move it to a worker.',
  compile: 'Ship less JavaScript, or load it later.',
  style: 'Restyle fewer elements at once, or simplify the selectors.',
  layout: 'Lay out fewer elements: virtualise long lists, or use content-visibility.',
  parse: 'Send less HTML and CSS.',
  gc: 'Allocate less: pen_heap_sampling shows where.',
};

function rankKinds(byKind: Record<WorkKind, number>): [WorkKind, number][] {
  return (Object.entries(byKind) as [WorkKind, number][]).sort((a, b) => b[1] - a[1]);
}

/** `script 320ms, layout 40ms`: the kinds that make up a twentieth or more. */
export function describeWork(byKind: Record<WorkKind, number>): string {
  const ranked = rankKinds(byKind);
  const totalMs = sum(ranked, ([, ms]) => ms);
  return ranked
    .filter(([, ms]) => ms > 0 && ms >= totalMs / 20)
    .map(([kind, ms]) => `${KIND_NAMES[kind]} ${duration(ms)}`)
    .join(', ');
}

/** The function to name for a task, if JavaScript is what made it long. */
function culpritOf({ functions, durationMs }: Task): CodeLocation | undefined {
  return sum(functions, ({ selfMs }) => selfMs) >= durationMs / 4 ? functions[0].location : undefined;
}

export const longTask: TraceRule = {
  name: 'long-task',
  applies: (summary) => longTasks(summary).length > 0,
  find(summary) {
    const slow = summary.interactions.filter(isSlow);
    const alike = new Map<string, Task[]>();
    for (const task of longTasks(summary)) {
      // These have findings of their own.
      if (slow.some((interaction) => isDuring(task, interaction))) continue;
      if (task.forcedReflowMs > task.durationMs / 2) continue;
      const culprit = culpritOf(task);
      append(alike, culprit ? locationKey(culprit) : rankKinds(task.byKind)[0][0], task);
    }
    return [...alike.values()].map((tasks) => {
      const [longest] = tasks;
      const location = culpritOf(longest);
      const [[kind]] = rankKinds(longest.byKind);
      const costMs = sum(tasks, (task) => task.durationMs);
      const where = location ? `in ${describeFunction(location, summary.pageUrl)}` : `of ${KIND_NAMES[kind]}`;
      const parts = [
        `${tasks.length > 1 ? `The longest, ${duration(longest.durationMs)},` : 'It'} began at ${duration(longest.startMs)}`,
        longest.trigger && ` (${longest.trigger})`,
        location &&
          longest.functions[0].selfMs < longest.durationMs * 0.8 &&
          `: ${listCosts(longest.functions, summary.pageUrl)}`,
        (longest.cpuMs ?? Number.POSITIVE_INFINITY) < longest.durationMs / 2 &&
          `; only ${duration(longest.cpuMs ?? 0)} was on a processor, so it was waiting or the machine was busy`,
      ];
      return {
        severity: location || FIXES[kind] ? severityOf(costMs, 100, 500) : 'info',
        title: `${tasks.length > 1 ? plural(tasks.length, 'long task') : 'Long task'} ${where}`,
        costMs,
        location,
        evidence: [parts.filter(Boolean).join('')],
        fix: FIXES[location ? 'script' : kind],
      };
    });
  },
  details: (summary) => [
    table(
      'Long tasks',
      {
        startMs: ['At', 'ms'],
        durationMs: ['Took', 'ms'],
        trigger: ['Trigger'],
        work: ['Work'],
        functions: ['Functions (self time)'],
      },
      longTasks(summary).map(({ startMs, durationMs, trigger, byKind, functions }) => ({
        startMs,
        durationMs,
        trigger,
        work: describeWork(byKind),
        functions: listCosts(functions, summary.pageUrl),
      })),
    ),
  ],
};
