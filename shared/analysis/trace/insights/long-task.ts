import { sumOf } from '../../../base/collections.ts';
import { duration } from '../../../base/units.ts';
import { longTasks, type WorkKind } from '../../../model/trace/summary.ts';
import { listCosts } from '../../cpu/function-table.ts';
import { type Insight, table } from './insight.ts';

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

function rankKinds(byKind: Record<WorkKind, number>): [WorkKind, number][] {
  return (Object.entries(byKind) as [WorkKind, number][]).sort((a, b) => b[1] - a[1]);
}

/** `script 320ms, layout 40ms`: the kinds that make up a twentieth or more. */
export function describeWork(byKind: Record<WorkKind, number>): string {
  const ranked = rankKinds(byKind);
  const totalMs = sumOf(ranked, ([, ms]) => ms);
  return ranked
    .filter(([, ms]) => ms > 0 && ms >= totalMs / 20)
    .map(([kind, ms]) => `${KIND_NAMES[kind]} ${duration(ms)}`)
    .join(', ');
}

export const longTask: Insight = {
  name: 'long-task',
  rules: ['busy-thread'],
  applies: (summary) => longTasks(summary).length > 0,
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
