import { bytes, count, duration, percent } from '../../base/units.ts';
import type { Area } from '../charts.ts';
import type { Unit } from '../unit.ts';

export interface Scale {
  min: number;
  max: number;
  /** Round values inside the range. */
  ticks: number[];
  /** Where a value lies: 0 at `min`, 1 at `max`. */
  fraction(value: number): number;
}

/** A linear axis with about `tickCount` ticks at multiples of 1, 2 or 5. An empty range is given a width. */
export function linearScale(min: number, atLeast: number, tickCount = 5): Scale {
  const max = atLeast > min ? atLeast : min + 1;
  const rough = (max - min) / tickCount;
  const magnitude = 10 ** Math.floor(Math.log10(rough));
  const step = magnitude * ([1, 2, 5].find((multiple) => multiple * magnitude >= rough) ?? 10);
  const first = Math.ceil(min / step);
  const length = Math.floor(max / step + 1e-9) - first + 1;
  const ticks = Array.from({ length }, (_, index) => Number(((first + index) * step).toPrecision(12)));
  return { min, max, ticks, fraction: (value) => (value - min) / (max - min) };
}

/** A CSS length along a track. */
export function toPercent(fraction: number): string {
  return `${(Math.min(1, Math.max(0, fraction)) * 100).toFixed(2)}%`;
}

export function areaStyle({ left, top, width, height }: Area): string {
  return `left:${toPercent(left)};top:${toPercent(top)};width:${toPercent(width)};height:${toPercent(height)}`;
}

export function formatValue(value: number, unit?: Unit): string {
  if (unit === 'ms') return duration(value);
  if (unit === 'bytes') return bytes(value);
  if (unit === 'percent') return percent(value);
  return unit === 'score' ? String(Number(value.toFixed(3))) : count(value);
}
