import { ProfileGatherer, type TracedProfile } from '../cpu/profile-chunks.ts';
import { frameOf, type TraceEvent } from './events.ts';
import { missedNavigation } from './missed-navigation.ts';
import { END_STAMP, START_STAMP } from './recording-start.ts';
import { append, type Invalidation, type Slice, SliceGatherer, threadKey } from './slices.ts';
import { type Mark, MarkGatherer } from './turn-marks.ts';

/** What is kept of a trace as it streams by. Most events, and most of each of the rest, are let go. */
export interface Gathered {
  events: number;
  /** Whole events, by name and then by time. */
  named: Map<string, TraceEvent[]>;
  userTimings: TraceEvent[];
  slices: Map<string, Slice[]>;
  marks: Map<string, Mark[]>;
  invalidations: Map<string, Invalidation[]>;
  profiles: TracedProfile[];
  threadNames: Map<string, string>;
  /** The first event of each frame in each process. */
  frameSightings: TraceEvent[];
  /** Timers that were set and had not fired by the end. */
  pendingTimers: TraceEvent[];
  categories: Set<string>;
  firstUs: number;
  lastUs: number;
}

/** What DevTools' engine reads for the insights that PEN takes from it. */
export const ENGINE_EVENTS =
  `navigationStart CommitLoad FrameCommittedInBrowser firstPaint firstContentfulPaint
  largestContentfulPaint::Candidate LargestImagePaint::Candidate MetaCharsetCheck ResourceWillSendRequest
  ResourceSendRequest ResourceReceiveResponse ResourceFinish ResourceMarkAsCached ResourceChangePriority
  PreloadRenderBlockingStatusChange LayoutShift PrePaint PaintImage LayoutImageUnsized BeginRemoteFontLoad
  RemoteFontLoaded RenderFrameImpl::createChildFrame domLoading Animation EventTiming ParseMetaViewport
  BeginCommitCompositorFrame PaintTimingVisualizer::Viewport DOMStats ScriptCatchup LargeScriptCatchup`.split(
    /\s+/,
  );

const KEPT = new Set([
  ...ENGINE_EVENTS,
  ...`TracingStartedInBrowser TracingStartedInPage ProcessReadyInBrowser TracingSessionIdForWorker MarkDOMContent MarkLoad DrawFrame
    BeginFrame RequestMainThreadFrame BeginMainThreadFrame RasterTask
    DroppedFrame largestContentfulPaint::Invalidate LargestTextPaint::Candidate SelectorStats viewport`.split(
    /\s+/,
  ),
]);

const TIMER_EVENTS = new Set(['TimerInstall', 'TimerFire', 'TimerRemove']);

/** A page can give a mark any name, `Layout` too. The browser's own marks are the ones that name a frame. */
function isUserTiming({ cat, args }: TraceEvent): boolean {
  return cat === 'blink.console' || (cat === 'blink.user_timing' && args.frame === undefined);
}

function isOwnStamp({ args }: TraceEvent): boolean {
  const message = args.data?.message;
  return typeof message === 'string' && (message === START_STAMP || message.startsWith(END_STAMP));
}

export class Gatherer {
  readonly #slices = new SliceGatherer();
  readonly #marks = new MarkGatherer();
  readonly #profiles = new ProfileGatherer();
  readonly #named = new Map<string, TraceEvent[]>();
  readonly #userTimings: TraceEvent[] = [];
  readonly #threadNames = new Map<string, string>();
  readonly #sightings = new Map<string, TraceEvent>();
  readonly #timers = new Map<string, TraceEvent>();
  readonly #categories = new Set<string>();
  #events = 0;
  #firstUs = Number.POSITIVE_INFINITY;
  #lastUs = Number.NEGATIVE_INFINITY;

  add(event: TraceEvent): void {
    const { name, ph, ts } = event;
    this.#events++;
    if (ph === 'M') {
      if (name === 'thread_name') this.#threadNames.set(threadKey(event), String(event.args.name));
      return;
    }
    this.#categories.add(event.cat);
    // Before Chrome 60 or so, navigationStart named no frame either.
    if (isUserTiming(event) && !(name === 'navigationStart' && ph === 'R')) {
      this.#userTimings.push(event);
      return;
    }
    // Marks and async events may be dated back to before the recording.
    if (ts > 0 && 'XBEIi'.includes(ph) && !name.endsWith('::UMA')) {
      this.#firstUs = Math.min(this.#firstUs, ts);
      this.#lastUs = Math.max(this.#lastUs, ts + (event.dur ?? 0));
    }
    this.#slices.add(event);
    this.#marks.add(event);
    if (ph === 'P' || name === 'CpuProfile') this.#profiles.add(event);
    else if (KEPT.has(name) || isOwnStamp(event)) append(this.#named, name, event);
    else if (TIMER_EVENTS.has(name)) this.#followTimer(event);
    const frame = frameOf(event);
    if (frame && !this.#sightings.has(frame + event.pid)) this.#sightings.set(frame + event.pid, event);
  }

  #followTimer(event: TraceEvent): void {
    const key = `${event.pid} ${frameOf(event)} ${event.args.data?.timerId}`;
    if (event.name === 'TimerInstall') this.#timers.set(key, event);
    else this.#timers.delete(key);
  }

  finish(): Gathered {
    for (const event of missedNavigation(this.#named, [...this.#sightings.values()])) this.add(event);
    for (const events of this.#named.values()) events.sort((a, b) => a.ts - b.ts);
    const profiles = this.#profiles.profiles();
    const firstUs = profiles.reduce((us, { timesUs }) => Math.min(us, timesUs[0]), this.#firstUs);
    const lastUs = profiles.reduce(
      (us, { timesUs }) => Math.max(us, timesUs[timesUs.length - 1]),
      this.#lastUs,
    );
    return {
      events: this.#events,
      named: this.#named,
      userTimings: this.#userTimings,
      slices: this.#slices.byThread,
      marks: this.#marks.byThread,
      invalidations: this.#slices.invalidations,
      profiles,
      threadNames: this.#threadNames,
      frameSightings: [...this.#sightings.values()],
      pendingTimers: [...this.#timers.values()],
      categories: new Set([...this.#categories].flatMap((list) => list.split(','))),
      firstUs: Number.isFinite(firstUs) ? firstUs : 0,
      lastUs: Number.isFinite(lastUs) ? lastUs : 0,
    };
  }
}

export function eventsNamed({ named }: Gathered, ...names: string[]): TraceEvent[] {
  if (names.length === 1) return named.get(names[0]) ?? [];
  return names.flatMap((name) => named.get(name) ?? []).sort((a, b) => a.ts - b.ts);
}
