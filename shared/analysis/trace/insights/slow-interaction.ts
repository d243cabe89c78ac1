import { duration } from '../../../base/units.ts';
import { THRESHOLDS } from '../../../model/audits/vitals.ts';
import type { Interaction } from '../../../model/trace/summary.ts';
import { describeFunction } from '../../cpu/function-table.ts';
import { type Insight, table } from './insight.ts';

export const isSlow = ({ durationMs }: Interaction): boolean => durationMs > THRESHOLDS.inpMs[0];

export const nameInteraction = ({ type, element }: Interaction): string =>
  element ? `${type} on ${element.label}` : type;

export function describeInteractionPhases({ phases }: Interaction): string {
  const { inputDelayMs, processingMs, presentationMs } = phases;
  return `input delay ${duration(inputDelayMs)} + processing ${duration(processingMs)} + presentation ${duration(presentationMs)}`;
}

export const slowInteraction: Insight = {
  name: 'slow-interaction',
  alias: 'INPBreakdown',
  rules: ['slow-handler'],
  symptom({ interactions: [worst], pageUrl }) {
    if (!worst || !isSlow(worst)) return undefined;
    const { handler, durationMs, phases, element } = worst;
    const location = phases.processingMs >= durationMs / 3 ? handler : undefined;
    return {
      severity: durationMs > THRESHOLDS.inpMs[1] ? 'critical' : 'warning',
      title: `Slow ${nameInteraction(worst)}${location ? `, handled by ${describeFunction(location, pageUrl)}` : ''}`,
      costMs: durationMs,
      location,
      element,
      evidence: [describeInteractionPhases(worst)],
    };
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
