import { rate } from '../../model/audits/vitals.ts';

const SLOWED_BY_RECORDING = ['lcpMs', 'inpMs', 'tbtMs'] as const;

/**
 * The sampler and PEN's watchers slow a page in many small places, which one recording cannot add up. That matters
 * only to a time that is not rated good. The range is from `npm run bench -- real-overhead`.
 */
export function recordingCostNotes(metrics: Record<string, number>): string[] {
  if (!SLOWED_BY_RECORDING.some((key) => key in metrics && rate(key, metrics[key]) !== 'good')) return [];
  return [
    'Recording adds to these times: not measured here, but often 20–70% on two cores. pen_web_vitals needs no recording.',
  ];
}
