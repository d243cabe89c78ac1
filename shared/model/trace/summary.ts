import type { ElementRef } from '../../report/element.ts';
import type { CodeLocation } from '../../report/location.ts';
import type { FunctionCost } from '../cpu/attribution.ts';
import type { Painted } from '../diagnose/observations.ts';
import type { Blocking, Phases } from '../network/request.ts';
import type { Rendering } from './rendering.ts';
import type { Turn } from './turn.ts';

/**
 * What a trace shows, as plain data. `startMs` and `atMs` count from the start of the analysed span, which
 * for a load is the start of the navigation. What was not measured has no key.
 */
export interface TraceSummary extends ResourceFacts {
  pageUrl?: string;
  durationMs: number;
  /** The last navigation of the main frame. */
  load?: PageLoad;
  earlierLoads: PageLoad[];
  /** All frames, as the Core Web Vital has it. `shifts` is the worst session window among `all`. */
  cls?: { value: number; mainFrameValue: number; shifts: LayoutShift[]; all: LayoutShift[] };
  inpMs?: number;
  /** Slowest first. */
  interactions: Interaction[];
  /** From FCP to the first interaction, or over the whole span if nothing was loaded. */
  tbtMs?: number;
  mainThread?: { busyMs: number; byKind: Record<WorkKind, number> };
  /** The main thread's tasks from 15 ms up, by start. `longTasks` picks those over 50 ms. */
  tasks: Task[];
  /** What links the main thread's tasks to each other and to requests. */
  turns: Turn[];
  painted: Painted;
  /** Of the main thread, by self time. */
  functions: FunctionCost[];
  /** False when the trace has no JavaScript samples: `functions` then holds only those the browser called. */
  sampled: boolean;
  /** Costliest first. */
  forcedReflows: ForcedReflow[];
  /** By start. */
  requests: TraceRequest[];
  thirdParties: ThirdParty[];
  /** Packages and files that several bundles each hold. Bytes are of minified code, before compression. */
  duplicatedModules: { source: string; scripts: string[]; wastedBytes: number }[];
  /** Slowest first. Recorded only with the category `disabled-by-default-blink.debug`. */
  selectors: { selector: string; elapsedMs: number; attempts: number; matches: number }[];
  frames?: { drawn: number; dropped: number; longestStallMs: number; longestStallAtMs: number };
  rendering: Rendering;
  /** `performance.measure`, `console.time` and, without a duration, `performance.mark`. */
  userTimings: { name: string; startMs: number; durationMs?: number }[];
  /** When PEN read the page's clock. */
  clockMarkMs?: number;
  /** Insights that could not be judged. One that is listed here has not passed. */
  gaps: Partial<Record<InsightName, InsightGap>>;
  warnings: string[];
  notes: string[];
  /** How recording changed what was recorded. */
  ownEffects: string[];
}

export type InsightName =
  | 'lcp'
  | 'lcp-discovery'
  | 'layout-shift'
  | 'slow-interaction'
  | 'long-task'
  | 'forced-reflow'
  | 'render-blocking'
  | 'document-latency'
  | 'request-chain'
  | 'slow-resource'
  | 'third-party'
  | 'image-delivery'
  | 'font-display'
  | 'caching'
  | 'duplicated-js'
  | 'legacy-js'
  | 'dom-size'
  | 'css-selectors'
  | 'modern-http'
  | 'viewport'
  | 'charset'
  | 'frames'
  | 'user-timings';

export interface InsightGap {
  state: 'failed' | 'not measured';
  reason: string;
}

/** Its times other than `startMs` count from its own start, as the page's own observers give them. */
export interface PageLoad {
  url: string;
  startMs: number;
  ttfbMs?: number;
  fcpMs?: number;
  domContentLoadedMs?: number;
  loadMs?: number;
  lcp?: Lcp;
}

export interface Lcp {
  valueMs: number;
  element?: ElementRef;
  /** The image, if it is one. */
  url?: string;
  phases?: { ttfbMs: number; loadDelayMs: number; loadMs: number; renderDelayMs: number };
  discovery?: { inHtml: boolean; lazy: boolean; highPriority: boolean };
}

export interface LayoutShift {
  atMs: number;
  value: number;
  /** What moved, which is seldom the cause. */
  moved: ElementRef[];
  /** Where the largest of those was, and how far down it went, in CSS pixels. */
  fromTop: number;
  downBy: number;
  inMainFrame: boolean;
  culprits: ShiftCulprit[];
}

export interface ShiftCulprit {
  kind: 'unsized image' | 'web font' | 'injected iframe' | 'animation';
  url?: string;
  element?: ElementRef;
}

export interface Interaction {
  /** `click`, `keydown`. */
  type: string;
  startMs: number;
  durationMs: number;
  phases: { inputDelayMs: number; processingMs: number; presentationMs: number };
  element?: ElementRef;
  /** The outermost function of the page's own code that ran while the event was processed. */
  handler?: CodeLocation;
  /** Everything that ran from the input to the next paint, by self time. */
  functions: FunctionCost[];
}

export type WorkKind = 'script' | 'compile' | 'style' | 'layout' | 'paint' | 'parse' | 'gc' | 'other';

export const LONG_TASK_MS = 50;

/** Longest first. */
export function longTasks({ tasks }: Pick<TraceSummary, 'tasks'>): Task[] {
  return tasks.filter((task) => task.durationMs > LONG_TASK_MS).sort((a, b) => b.durationMs - a.durationMs);
}

export interface Task {
  startMs: number;
  durationMs: number;
  /** Time on a processor. Far below `durationMs`, the thread was waiting or the machine was busy. */
  cpuMs?: number;
  /** What the browser was doing: `timer`, `click event`, `script evaluation`. */
  trigger?: string;
  byKind: Record<WorkKind, number>;
  /** The part of its style and layout time that scripts forced. */
  forcedReflowMs: number;
  /** The line that forced most of it. */
  forcedReflowAt?: CodeLocation;
  /** The most elements in one style or layout pass. */
  mostElements: number;
  /** By self time. */
  functions: FunctionCost[];
}

export interface ForcedReflow {
  /** The line that read the layout. */
  location?: CodeLocation;
  /** The page's own frames above it, nearest first. */
  callers: CodeLocation[];
  count: number;
  totalMs: number;
  firstAtMs: number;
}

export interface TraceRequest {
  id: string;
  url: string;
  method: string;
  /** `Document`, `Script`, `Image`… */
  resourceType: string;
  mimeType: string;
  /** 0 without a response. */
  status: number;
  failed: boolean;
  priority: string;
  protocol: string;
  startMs: number;
  /** Missing while it was still pending. */
  endMs?: number;
  waitMs: number;
  downloadMs: number;
  phases?: Phases;
  /** When the page's thread sent it. */
  sentAtMs: number;
  redirects: { url: string; startMs: number; durationMs: number }[];
  /** How long after the request a 103 Early Hints came, ahead of the response. */
  earlyHintsMs?: number;
  /** Set when a service worker had it first. */
  worker?: WorkerTime;
  transferBytes?: number;
  decodedBytes?: number;
  /** `Content-Encoding`, or `identity`. Missing when the trace has no headers. */
  encoding?: string;
  cacheable?: boolean;
  fromCache: boolean;
  preload: boolean;
  mainFrame: boolean;
  /** It held up the first paint. */
  renderBlocking: boolean;
  /** As Chrome marked it. */
  blocking?: Blocking;
  initiatorType?: string;
  /** Innermost first. */
  stack: CodeLocation[];
  /** The document, stylesheet or script that asked for it. */
  initiatorUrl?: string;
  initiator?: CodeLocation;
  /** Who runs its origin, unless that is the page's own site. */
  thirdParty?: string;
}

export interface WorkerTime {
  /** It gave the response, rather than leaving the request to the browser. */
  answered: boolean;
  /** How long its own fetch for the request waited for the server, where the trace shows one. */
  fetchWaitMs?: number;
}

export interface ThirdParty {
  name: string;
  requests: number;
  transferBytes: number;
  mainThreadMs: number;
  /** Its costliest URL. */
  url: string;
}

/** What DevTools' insights found out about the page's resources. Savings in bytes are its estimates. */
export interface ResourceFacts {
  document?: {
    url: string;
    redirectMs: number;
  };
  fonts: { url: string; display: string; blockedMs: number }[];
  shortCached: { url: string; ttlSeconds: number; transferBytes: number }[];
  legacyScripts: { url: string; wastedBytes: number; features: string[] }[];
  http1Urls: string[];
  dom?: { elements: number; depth: number; mostChildren: number; widest?: ElementRef };
  mobileViewport?: boolean;
  declaresCharset?: boolean;
}
