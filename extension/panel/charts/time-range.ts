import { linearScale } from '../../../shared/report/charts/scale.ts';

/** The part of a recording that is in view. */
export interface TimeRange {
  startMs: number;
  endMs: number;
}

const NARROWEST_MS = 0.05;

function place(startMs: number, spanMs: number, totalMs: number): TimeRange {
  const start = Math.max(0, Math.min(startMs, totalMs - spanMs));
  return { startMs: start, endMs: start + spanMs };
}

/** A `factor` under 1 zooms in. The time at `anchor`, a fraction of the width, stays where it is. */
export function zoom(range: TimeRange, factor: number, anchor: number, totalMs: number): TimeRange {
  const before = range.endMs - range.startMs;
  const after = Math.min(totalMs, Math.max(NARROWEST_MS, before * factor));
  return place(range.startMs + (before - after) * anchor, after, totalMs);
}

/** Moves by a fraction of the width. */
export function pan(range: TimeRange, fraction: number, totalMs: number): TimeRange {
  const spanMs = range.endMs - range.startMs;
  return place(range.startMs + spanMs * fraction, spanMs, totalMs);
}

/** Fills the width with one bar, leaving a margin. */
export function frame(startMs: number, durationMs: number, totalMs: number): TimeRange {
  const spanMs = Math.min(totalMs, Math.max(NARROWEST_MS, durationMs * 1.1));
  return place(startMs - (spanMs - durationMs) / 2, spanMs, totalMs);
}

/** Pans, only if need be, to bring a bar into view. */
export function reveal(range: TimeRange, startMs: number, durationMs: number, totalMs: number): TimeRange {
  if (startMs < range.endMs && startMs + durationMs > range.startMs) return range;
  const spanMs = range.endMs - range.startMs;
  return place(startMs - spanMs / 4, spanMs, totalMs);
}

/** Ticks with as many decimals as it takes to tell neighbours apart. */
export function timeTicks(range: TimeRange, widthPx: number): { atMs: number; label: string }[] {
  const times = linearScale(range.startMs, range.endMs, Math.max(1, widthPx / 70)).ticks;
  const inSeconds = range.endMs >= 2000 && range.endMs - range.startMs >= 500;
  return times.map((atMs) => ({
    atMs,
    label: inSeconds ? `${Number((atMs / 1000).toPrecision(12))}s` : `${atMs}ms`,
  }));
}
