import { bytes, duration } from '../../base/units.ts';
import type { Cause } from './cause.ts';

/** 10 Mbit/s. On localhost bytes cost no time, but the page's users are not on localhost. */
const BYTES_PER_MS = 1250;
/** What was measured goes before what is only expected, unless that is far larger. */
const ESTIMATE_SHARE = 0.25;
const WARNING_BYTES = 150_000;

export const NOTICEABLE_BYTES = 50_000;

/** For bytes that need not be sent. It has no `costMs`, since no delay was measured. */
export function wasted(
  costBytes: number,
  warningBytes = WARNING_BYTES,
): Pick<Cause, 'costBytes' | 'weight' | 'severity'> {
  return {
    costBytes: Math.round(costBytes),
    weight: (costBytes / BYTES_PER_MS) * ESTIMATE_SHARE,
    severity: costBytes >= warningBytes ? 'warning' : 'info',
  };
}

export function describeWaste(costBytes: number): string {
  return `about ${bytes(costBytes)}, or ${duration(costBytes / BYTES_PER_MS)} at 10 Mbit/s (estimated)`;
}
