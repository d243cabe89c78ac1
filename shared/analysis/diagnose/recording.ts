import type { Renders } from '../../model/components/render-log.ts';
import type { ScriptWeights } from '../../model/coverage/script-weights.ts';
import type { ThreadProfile } from '../../model/cpu/thread-profile.ts';
import type { Observations } from '../../model/diagnose/observations.ts';
import type { NetworkRequest } from '../../model/network/request.ts';
import type { Step } from '../../model/page/steps.ts';
import type { Call } from '../../model/source-maps/written-code.ts';
import type { Styling } from '../../model/styling/styling.ts';
import type { Rendering } from '../../model/trace/rendering.ts';
import type { TraceRequest, TraceSummary } from '../../model/trace/summary.ts';
import type { Turn as TracedTurn } from '../../model/trace/turn.ts';
import type { ElementRef } from '../../report/element.ts';
import type { CodeLocation } from '../../report/location.ts';

// Everything that one trace recorded, with what the live page added, on one clock: milliseconds since the page's navigation started.

export interface Span {
  startMs: number;
  endMs: number;
}

/** A request with its redirects folded in. One still pending ends with the recording. */
export interface TimedRequest extends NetworkRequest, Span, Pick<TraceRequest, 'worker' | 'earlyHintsMs'> {
  /** The hops that led here, first one first. */
  hops: NetworkRequest[];
  /** A moment in the turn that sent it. */
  sentAtMs?: number;
}

export interface Turn extends Omit<TracedTurn, 'received' | 'script'> {
  /** It took in this response, or a piece of it. */
  received?: TimedRequest;
  /** It compiled or ran this script. */
  script?: TimedRequest;
}

/** A task of the page's main thread. */
export interface Task extends Span {
  /** Time on a core. Far below the task's length, it shows that the machine was busy with something else. */
  cpuMs?: number;
  scriptMs: number;
  compileMs: number;
  /** Parsing HTML, style, layout and paint. */
  renderMs: number;
  /** Costliest first. */
  functions: { location: CodeLocation; ms: number }[];
  reflow?: { ms: number; count: number; location?: CodeLocation };
}

export interface Interaction extends Span {
  /** `click`, `keydown`… */
  type: string;
  element?: ElementRef;
  /** The outermost function of the page's own that ran for it. */
  handler?: CodeLocation;
  inputDelayMs: number;
  processingMs: number;
  presentationMs: number;
}

export interface PageError {
  text: string;
  count: number;
  uncaught: boolean;
  location?: CodeLocation;
}

export interface Recording {
  pageUrl: string;
  /** What repeats the recording in pen_experiment. */
  replay: { url: string; steps?: Step[] };
  traceId: string;
  /** False for a trace alone. `page` then holds only what a trace shows, and `errors` is empty. */
  isLive: boolean;
  /** What emulation added to every request. */
  latencyMs?: number;
  /** When the recording ended. */
  endMs: number;
  /** Missing when only an interaction was recorded. */
  document?: TimedRequest;
  /** Documents that loaded and then sent the browser on, by script or `<meta refresh>`. */
  earlierDocuments: TimedRequest[];
  /** The main frame's and its workers', without the document, in the order they started. */
  requests: TimedRequest[];
  /** In order. */
  tasks: Task[];
  /** In order. Unlike `tasks`, the short ones too, with what links them. */
  turns: Turn[];
  /** Whether the trace says which task posted which. */
  hasFlows: boolean;
  /** The main thread's samples, source-mapped. */
  profile?: ThreadProfile;
  /** Those that earlier rules have explained. The engine fills it in. */
  explainedTasks?: ReadonlySet<Task>;
  interactions: Interaction[];
  rendering?: Rendering;
  styling?: Styling;
  fcpMs?: number;
  /** The largest contentful paint. */
  paint?: { atMs: number; element?: ElementRef; url?: string };
  page: Observations;
  /** What the trace says of the page's files and markup. */
  resources?: Pick<
    TraceSummary,
    | 'shortCached'
    | 'http1Urls'
    | 'legacyScripts'
    | 'duplicatedModules'
    | 'selectors'
    | 'mobileViewport'
    | 'declaresCharset'
  >;
  errors: PageError[];
  /** Missing for a page without React or Vue, and for a trace alone. */
  renders?: Renders;
  /** What the page's scripts are made of, where they are large enough to have been weighed. */
  weights?: ScriptWeights;
  /** By file, the calls written where the user's costliest functions are. */
  calls?: Record<string, Call[]>;
}

export const lengthOf = (span: Span): number => span.endMs - span.startMs;

export function isFetch(request: NetworkRequest): boolean {
  return request.resourceType === 'fetch' || request.resourceType === 'xhr';
}

/** The page knows a resource by the URL that it asked for, not the one that answered. */
export function askedUrl(request: TimedRequest): string {
  return request.hops[0]?.url ?? request.url;
}

export function requestFor({ requests }: Recording, url: string | undefined): TimedRequest | undefined {
  const bare = url?.split('#')[0];
  return requests.find((request) => askedUrl(request) === bare || request.url === bare);
}
