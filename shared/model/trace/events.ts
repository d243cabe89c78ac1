import { PenError } from '../../base/pen-error.ts';
import type { ProfileFile } from '../cpu/v8-profile.ts';

/** A frame of an event's stack. Unlike the protocol's, its line and column count from 1. */
export interface EventFrame {
  functionName?: string;
  url?: string;
  lineNumber?: number;
  columnNumber?: number;
  scriptId?: string | number;
}

export interface FrameRecord {
  frame: string;
  url?: string;
  name?: string;
  parent?: string;
  processId?: number;
  isOutermostMainFrame?: boolean;
  isInPrimaryMainFrame?: boolean;
}

/** The fields that PEN reads itself, over all events and Chrome versions. Any may be missing. */
export interface EventData extends EventFrame, Partial<FrameRecord> {
  frames?: FrameRecord[];
  page?: string;
  isMainFrame?: boolean;
  isLoadingMainFrame?: boolean;
  documentLoaderURL?: string;
  navigationId?: string;
  candidateIndex?: number;
  nodeId?: number;
  nodeName?: string;
  DOMNodeId?: number;
  imageUrl?: string;
  sourceText?: string;
  type?: string;
  message?: string;
  stackTrace?: EventFrame[];
  dirtyObjects?: number;
  totalObjects?: number;
  displayName?: string;
  unsupportedProperties?: string[];
  had_recent_input?: boolean;
  is_main_frame?: boolean;
  score?: number;
  weighted_score_delta?: number;
  impacted_nodes?: { node_id: number; debug_name?: string; new_rect?: number[]; old_rect?: number[] }[];
  interactionId?: number;
  requestId?: string;
  /** Of an animation frame or an idle callback. */
  id?: number;
  dpr?: number;
  viewport_rect?: number[];
  y?: number;
  width?: number;
  height?: number;
  srcWidth?: number;
  srcHeight?: number;
  isCSS?: boolean;
  loadingAttribute?: string;
  timerId?: number;
  timeout?: number;
  singleShot?: boolean;
  layerTreeId?: number;
  workerThreadId?: number;
  startTime?: number;
  cpuProfile?: ProfileFile;
  timeDeltas?: number[];
  lines?: number[];
  columns?: number[];
}

/** One record of the Trace Event Format. Times are microseconds. */
export interface TraceEvent {
  name: string;
  cat: string;
  ph: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  tdur?: number;
  id?: string | number;
  id2?: { local?: string; global?: string };
  args: {
    name?: string;
    frame?: string;
    /** Of a web font. */
    url?: string;
    display?: string;
    data?: EventData;
    beginData?: EventData;
    elementCount?: number;
    layerTreeId?: number;
    frameSeqId?: number;
    selector_stats?: {
      selector_timings?: {
        selector: string;
        'elapsed (us)': number;
        match_attempts: number;
        match_count: number;
      }[];
    };
  };
}

export function frameOf({ args }: Pick<TraceEvent, 'args'>): string | undefined {
  return args.frame ?? args.data?.frame ?? args.beginData?.frame;
}

function numbersAsText(): PenError {
  return new PenError(
    "The trace's numbers are stored as text.",
    'A tool rewrote the file after the browser saved it, so IDs and amounts can no longer be told from names.',
    'Open the file as the browser saved it.',
  );
}

/** Makes the common fields safe to read, in place. What is not an event gives undefined. */
export function asEvent(value: unknown): TraceEvent | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  const event = value as TraceEvent;
  if (typeof event.ph !== 'string') return undefined;
  if (typeof event.name !== 'string') event.name = '';
  if (typeof event.cat !== 'string') event.cat = '';
  if (typeof event.args !== 'object' || event.args === null) event.args = {};
  if (typeof event.ts !== 'number') {
    // Other programs write times as text. In a browser's trace, every ID and size has then gone the same way.
    if (typeof event.pid === 'string' && event.cat.includes('devtools.timeline')) throw numbersAsText();
    if (event.ts === null && event.ph !== 'M') return undefined;
    event.ts = Number(event.ts ?? 0);
  }
  if (event.dur !== undefined && !(typeof event.dur === 'number' && event.dur >= 0))
    event.dur = Math.max(0, Number(event.dur) || 0);
  return Number.isFinite(event.ts) ? event : undefined;
}

/** The event by which DevTools and its trace engine know a page's trace from any other. */
export function tracingStarted(frames: FrameRecord[], ts: number): TraceEvent {
  const marked = frames.map((frame, index) => ({
    name: '',
    url: '',
    ...frame,
    isOutermostMainFrame: index === 0,
    isInPrimaryMainFrame: index === 0,
  }));
  return {
    name: 'TracingStartedInBrowser',
    cat: 'disabled-by-default-devtools.timeline',
    ph: 'I',
    pid: frames[0]?.processId ?? 0,
    tid: 0,
    ts,
    args: { data: { frames: marked } },
  };
}
