import type { Shift } from '../../model/diagnose/observations.ts';
import type { Finding, Severity } from '../../report/report.ts';
import type { Segment } from './critical-path.ts';
import type { Recording, Task } from './recording.ts';
import { WARNING } from './thresholds.ts';

/** A finding, with what it takes to rank it and to keep it from being reported twice. */
export interface Cause extends Finding {
  /** Its rank, in milliseconds of waiting or their equivalent. */
  weight: number;
  /** The URLs at fault. A cause is folded into a heavier one that shares a subject. */
  subjects?: string[];
  /** The waiting that it accounts for, which later rules no longer see. */
  claims?: Segment[];
  /** The tasks that it explains, which `tasksOf` does not give to later rules. */
  tasks?: Task[];
  /** The layout shifts that it explains, which later rules no longer see. */
  shifts?: Shift[];
  /** Good practice that slowed nothing here. A workflow, which is asked what is slow, leaves out such a remark. */
  isAside?: boolean;
}

/** `path` is what the user waited for that no earlier rule has claimed. */
export type Rule = (recording: Recording, path: Segment[]) => Cause[];

export const ASIDE = { severity: 'info', weight: 0, isAside: true } as const;

/** Below this a delay is not worth a line. */
export const NOTICEABLE_MS = 100;
const CRITICAL_MS = 1000;

/** Delay that the user did not sit through before the largest paint counts for this much. */
export const OFF_PATH_SHARE = 0.6;

export function severityOf(costMs: number, warningMs: number = WARNING.delayMs): Severity {
  if (costMs < warningMs) return 'info';
  return costMs < Math.max(CRITICAL_MS, 2 * warningMs) ? 'warning' : 'critical';
}

/** For a delay that was measured. */
export function measured(costMs: number, warningMs?: number): Pick<Cause, 'costMs' | 'weight' | 'severity'> {
  return { costMs: Math.round(costMs), weight: costMs, severity: severityOf(costMs, warningMs) };
}
