import type { Unit } from '../../report/unit.ts';

export interface Metric {
  key: string;
  label: string;
  unit: Unit;
  /** An error that repeating cannot average out, so every interval is widened by it. */
  resolution: number;
  /**
   * Whether it can decide the verdict. Only what a visitor feels does: blocking anything at all saves
   * a request and some bytes, and that alone is no improvement.
   */
  decides: boolean;
}

/** Paints land on frame boundaries, and Chrome coarsens their times to 4 ms. */
const FRAME_MS = 20;

/** Lower is better for each. */
export const METRICS: Metric[] = [
  { key: 'lcpMs', label: 'LCP', unit: 'ms', resolution: FRAME_MS, decides: true },
  { key: 'fcpMs', label: 'FCP', unit: 'ms', resolution: FRAME_MS, decides: true },
  { key: 'inpMs', label: 'INP', unit: 'ms', resolution: FRAME_MS, decides: true },
  { key: 'tbtMs', label: 'TBT', unit: 'ms', resolution: FRAME_MS, decides: true },
  { key: 'cls', label: 'CLS', unit: 'score', resolution: 0.005, decides: true },
  { key: 'droppedFrames', label: 'Dropped frames', unit: 'count', resolution: 3, decides: true },
  { key: 'ttfbMs', label: 'TTFB', unit: 'ms', resolution: 5, decides: false },
  { key: 'loadMs', label: 'Load event', unit: 'ms', resolution: 10, decides: false },
  { key: 'transferBytes', label: 'Transferred', unit: 'bytes', resolution: 0, decides: false },
  { key: 'requests', label: 'Requests', unit: 'count', resolution: 0, decides: false },
  { key: 'renders', label: 'Renders', unit: 'count', resolution: 0, decides: false },
  { key: 'wastedRenders', label: 'Wasted renders', unit: 'count', resolution: 0, decides: false },
];

/** One load's numbers, by metric key. What was not measured has no key. */
export type Sample = Partial<Record<string, number>>;

export function valuesOf(samples: Sample[], key: string): number[] {
  return samples.flatMap((sample) => sample[key] ?? []);
}
