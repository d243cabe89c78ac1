import type { ElementRef } from './element.ts';
import type { CodeLocation } from './location.ts';
import type { Unit } from './unit.ts';

/** Series to draw. Times are milliseconds from the chart's own zero. */
export type Chart = WaterfallChart | FlameChart | TimelineChart | BarChart | LineChart | IntervalChart;

export type RequestPhase = 'queue' | 'dns' | 'connect' | 'tls' | 'send' | 'wait' | 'download';

export interface WaterfallRow {
  id: string;
  url: string;
  method: string;
  /** Of a GraphQL request. */
  operation?: string;
  resourceType: string;
  /** `200`, `pending`, or the error's name. */
  status: string;
  failed: boolean;
  renderBlocking: boolean;
  transferBytes?: number;
  startMs: number;
  durationMs?: number;
  /** Lengths in ms, in the order of RequestPhase. */
  phases: Partial<Record<RequestPhase, number>>;
}

export interface WaterfallChart {
  type: 'waterfall';
  title: string;
  rows: WaterfallRow[];
}

/** One thread's calls over time. The four parallel arrays hold one bar per index, ordered by start. */
export interface FlameChart {
  type: 'flame';
  title: string;
  totalMs: number;
  frames: CodeLocation[];
  frame: number[];
  depth: number[];
  startMs: number[];
  durationMs: number[];
}

export interface TimelineSpan {
  label: string;
  startMs: number;
  durationMs: number;
  location?: CodeLocation;
  element?: ElementRef;
}

export interface TimelineChart {
  type: 'timeline';
  title: string;
  totalMs: number;
  /** FCP, LCP, load. */
  markers: { label: string; atMs: number }[];
  tracks: {
    kind: 'task' | 'shift' | 'interaction' | 'request' | 'timing';
    label: string;
    spans: TimelineSpan[];
  }[];
}

export interface BarChart {
  type: 'bars';
  title: string;
  unit: Unit;
  bars: { label: string; value: number }[];
}

export interface LineChart {
  type: 'line';
  title: string;
  unit: Unit;
  xLabel: string;
  series: { label: string; points: [x: number, y: number][] }[];
}

/** Differences (variant minus control) with their confidence intervals. */
export interface IntervalChart {
  type: 'intervals';
  title: string;
  rows: {
    label: string;
    unit: Unit;
    control: number;
    variant: number;
    difference: number;
    low: number;
    high: number;
  }[];
}
