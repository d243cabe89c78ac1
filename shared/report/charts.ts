import type { ElementRef } from './element.ts';
import type { CodeLocation } from './location.ts';
import type { Unit } from './unit.ts';

/** Series to draw. Times are milliseconds from the chart's own zero. */
export type Chart = WaterfallChart | FlameChart | TimelineChart | BarChart | Picture;

/** The charts that the panel and the HTML report draw with the same components. */
export type Picture =
  CriticalPathChart | FilmstripChart | TreemapChart | LineChart | RetainerChart | IntervalChart;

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
  /** The index of the finding in whose card it is drawn. */
  finding?: number;
  series: { label: string; points: [x: number, y: number][] }[];
}

/** Differences (variant minus control) with their confidence intervals. */
export interface IntervalChart {
  type: 'intervals';
  title: string;
  /** What the control and the variant are called. */
  arms: [control: string, variant: string];
  rows: {
    label: string;
    unit: Unit;
    control: number;
    variant: number;
    difference: number;
    low: number;
    high: number;
    outcome: 'better' | 'worse' | 'unchanged';
  }[];
}

/** A stretch of a load, and the one thing that the largest paint was waiting for during it. */
export interface PathSegment {
  kind: 'document' | 'html' | 'request' | 'timer' | 'task' | 'idle';
  label: string;
  startMs: number;
  durationMs: number;
}

/** The segments are in order and add up to the paint's time. A finding's `pathSegments` index them. */
export interface CriticalPathChart {
  type: 'critical-path';
  title: string;
  segments: PathSegment[];
}

/** In the viewport, as fractions of its width and height. */
export interface Area {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface FrameMark {
  kind: 'fcp' | 'lcp' | 'shift';
  label: string;
  element?: ElementRef;
  area?: Area;
}

export interface FilmstripChart {
  type: 'filmstrip';
  title: string;
  /** The viewport's width over its height. */
  aspectRatio: number;
  /** The first is the navigation, and has no picture. A frame's marks are what happened since the one before. */
  frames: { atMs: number; jpegBase64?: string; marks: FrameMark[] }[];
}

export interface TreemapTile {
  label: string;
  owner: 'user' | 'package' | 'framework' | 'other';
  totalBytes: number;
  /** Missing where coverage was not measured. */
  unusedBytes?: number;
  /** The import that brings it in. */
  location?: CodeLocation;
}

export interface TreemapChart {
  type: 'treemap';
  title: string;
  /** Largest first. */
  tiles: TreemapTile[];
}

/** What keeps leaked objects alive, from a root down to them. */
export interface RetainerChart {
  type: 'retainers';
  title: string;
  /** The index of the finding in whose card it is drawn. */
  finding: number;
  steps: { label: string; location?: CodeLocation }[];
}
