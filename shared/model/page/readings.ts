export interface NavigateRequest {
  action: 'goto' | 'back' | 'forward' | 'reload';
  url?: string;
  /** How long to wait for the load event before returning with `loaded: false`. */
  timeoutMs?: number;
  ignoreCache?: boolean;
}

export interface Navigation {
  url: string;
  title: string;
  loaded: boolean;
  elapsedMs: number;
  status?: number;
  redirects: number;
  ttfbMs?: number;
  domContentLoadedMs?: number;
  loadMs?: number;
  /** Dialogs that were in the way, and how each was answered. */
  dialogs: string[];
  /** The page that was left had stopped answering, and its process was ended. */
  endedHungPage: boolean;
}

export interface StepLog {
  /** One line for each step done. */
  done: string[];
  /** Dialogs that opened, and how each was answered. */
  dialogs: string[];
  /** The longest that the page took to accept one input event. */
  slowestInputMs: number;
  /** Some input was aimed at an element inside a frame. */
  inFrame?: boolean;
}

export interface NewTab {
  url: string;
  /** One that is `out of reach` has closed, or is on a site that is not allowed. A `silent` one does not answer. */
  state: 'open' | 'silent' | 'out of reach' | 'blocked';
  targetId?: string;
}

/** `{}` is the browser as it is. */
export interface Emulation {
  device?: {
    name: string;
    width: number;
    height: number;
    scale: number;
    mobile: boolean;
    userAgent?: string;
    /** For the client hints, which Chrome on Android sends and Safari does not. */
    androidModel?: string;
  };
  cpuThrottling?: number;
  network?: { name: string; offline: boolean; latencyMs: number; downloadKbps?: number; uploadKbps?: number };
}

export type ImageFormat = 'png' | 'jpeg' | 'webp';

export interface ScreenshotRequest {
  selector?: string;
  fullPage?: boolean;
  /** Without it, PNG if that fits and otherwise JPEG. */
  format?: ImageFormat;
  quality?: number;
  /** The longest that the image may be as base64. */
  maxChars?: number;
}

export interface Screenshot {
  base64: string;
  format: ImageFormat;
  /** Set if it had to be made smaller: its length as base64 before, and the factor on its sides. */
  reduced?: { fromChars: number; by: number };
  /** What was asked for, and how much of it is in the image, in CSS pixels. */
  wanted: { width: number; height: number };
  shown: { width: number; height: number };
  /** Image pixels per CSS pixel. */
  scale: number;
}

export type Evaluation =
  | { kind: 'json'; value: unknown }
  /** A value that JSON cannot hold, as the console would show it. */
  | { kind: 'described'; description: string }
  | { kind: 'threw'; description: string };

export interface StorageEntry {
  name: string;
  value: string;
  sizeBytes: number;
  /** A cookie's scope, expiry and flags. */
  attributes?: string;
}

export interface OutlineNode {
  depth: number;
  role: string;
  name: string;
  /** On what can be acted on; it stands in for a selector. */
  ref?: string;
  /** `checked`, `level=2`, `value="x"`. */
  states: string[];
}

export interface SlowInteraction {
  event: string;
  element: string;
  durationMs: number;
  inputDelayMs: number;
  processingMs: number;
}

export interface Counters {
  heapUsedBytes: number;
  heapTotalBytes: number;
  /** In the whole renderer process, detached and not yet collected ones included. */
  nodes: number;
  listeners: number;
  /** All of `Performance.getMetrics`. Durations and layout counts run from `sinceMs` ago. */
  all: Record<string, number>;
  sinceMs: number;
}

export interface DomShape {
  elements: number;
  depth: number;
  mostChildren: number;
}
