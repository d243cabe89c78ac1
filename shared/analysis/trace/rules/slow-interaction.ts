import { duration, plural } from '../../../base/units.ts';
import { THRESHOLDS } from '../../../model/audits/vitals.ts';
import { append } from '../../../model/trace/slices.ts';
import type { Interaction, Task } from '../../../model/trace/summary.ts';
import { describeFunction, listCosts } from '../../cpu/function-table.ts';
import { severityOf, sum, type TraceRule, table } from './rule.ts';

export const isSlow = ({ durationMs }: Interaction): boolean => durationMs > THRESHOLDS.inpMs[0];

export function isDuring(task: Task, { startMs, durationMs }: Interaction): boolean {
  const middleMs = task.startMs + task.durationMs / 2;
  return startMs <= middleMs && middleMs <= startMs + durationMs;
}

export const nameInteraction = ({ type, element }: Interaction): string =>
  element ? `${type} on ${element.label}` : type;

export function describeInteractionPhases({ phases }: Interaction): string {
  const { inputDelayMs, processingMs, presentationMs } = phases;
  return `input delay ${duration(inputDelayMs)} + processing ${duration(processingMs)} + presentation ${duration(presentationMs)}`;
}

function fixFor({ phases: { inputDelayMs, processingMs, presentationMs } }: Interaction): string {
  if (processingMs >= Math.max(inputDelayMs, presentationMs))
    return 'Update the screen first and do the rest after the paint (await scheduler.yield()), or in a worker.';
  if (inputDelayMs >= presentationMs) return 'Break up the work that was running when the input came.';
  return 'Make the next frame cheaper: change fewer elements, and do less in animation frame callbacks.';
}

export const slowInteraction: TraceRule = {
  name: 'slow-interaction',
  alias: 'INPBreakdown',
  find({ interactions, tasks, pageUrl }) {
    const alike = new Map<string, Interaction[]>();
    for (const interaction of interactions.filter(isSlow))
      append(alike, `${nameInteraction(interaction)} ${interaction.handler?.functionName}`, interaction);
    return [...alike.values()].map(([worst, ...others]) => {
      const { handler, functions, durationMs, phases } = worst;
      const blamesHandler = handler && phases.processingMs >= durationMs / 3;
      const repeats = others.length > 0 ? `, the worst of ${plural(others.length + 1, 'slow one')}` : '';
      const onlyHandler =
        blamesHandler && functions[0]?.location === handler && !(functions[1]?.selfMs > durationMs / 10);
      const reflowMs = sum(
        tasks.filter((task) => isDuring(task, worst)),
        (task) => task.forcedReflowMs,
      );
      const reflows = reflowMs >= durationMs / 3;
      return {
        severity: severityOf(durationMs, ...THRESHOLDS.inpMs),
        title: `Slow ${nameInteraction(worst)}${blamesHandler ? `, handled by ${describeFunction(handler, pageUrl)}` : ''}${repeats}`,
        costMs: durationMs,
        location: blamesHandler ? handler : functions[0]?.location,
        element: worst.element,
        evidence: [
          describeInteractionPhases(worst) +
            (reflows ? `; ${duration(reflowMs)} of it is forced reflow` : ''),
          ...(functions.length > 0 && !onlyHandler ? [`Ran: ${listCosts(functions, pageUrl)}`] : []),
        ],
        fix: reflows ? undefined : fixFor(worst),
      };
    });
  },
  details: ({ interactions, pageUrl }) => [
    table(
      'Interactions',
      {
        startMs: ['At', 'ms'],
        name: ['Input'],
        durationMs: ['Total', 'ms'],
        inputDelayMs: ['Delay', 'ms'],
        processingMs: ['Processing', 'ms'],
        presentationMs: ['Presentation', 'ms'],
        handler: ['Handler'],
      },
      interactions.map((interaction) => ({
        ...interaction.phases,
        startMs: interaction.startMs,
        name: nameInteraction(interaction),
        durationMs: interaction.durationMs,
        handler: interaction.handler && describeFunction(interaction.handler, pageUrl),
      })),
    ),
  ],
};
