// Node 20 has no iterator helpers. Without them, insights throw.
import 'core-js/es/iterator/index.js';
import * as Trace from '@paulirish/trace_engine';
import type { TraceEvent } from '../events.ts';
import { tracingStarted } from '../events.ts';
import { ENGINE_EVENTS, eventsNamed, type Gathered } from '../gather.ts';
import type { TracedPage } from '../traced-page.ts';

export type EngineData = Trace.Handlers.Types.HandlerData;
export type EngineRequest = Trace.Types.Events.SyntheticNetworkRequest;
export type InsightContext = Trace.Insights.Types.InsightSetContext;

export interface Engine {
  data: EngineData;
  /** Of the last navigation, or of the whole span without one. */
  context: InsightContext;
}

/** The engine gives up on the whole trace when it meets one of these, as it does in those of older Chromes. */
function isSafe({ name, args: { data } }: TraceEvent): boolean {
  if (name === 'largestContentfulPaint::Candidate') return Boolean(data?.navigationId && data.candidateIndex);
  if (name === 'firstPaint' || name === 'firstContentfulPaint') return Boolean(data?.navigationId);
  return data !== undefined || !(name.startsWith('Resource') || name === 'PaintImage');
}

/**
 * Runs the handlers that the insights need, on the events that they read. The handlers that build a tree of
 * every thread take most of the engine's time and memory, and PEN has its own for that.
 * The engine keeps its state in its modules, so one run must end before the next starts.
 */
export async function runEngine(trace: Gathered, page: TracedPage): Promise<Engine> {
  const all = Trace.Handlers.ModelHandlers;
  const { NetworkRequests, PageLoadMetrics, LargestImagePaint, LayoutShifts, Screenshots, Animations } = all;
  const { ImagePainting, UserInteractions, Scripts, DOMStats } = all;
  const processor = new Trace.Processor.TraceProcessor({
    NetworkRequests,
    PageLoadMetrics,
    LargestImagePaint,
    LayoutShifts,
    Screenshots,
    Animations,
    ImagePainting,
    UserInteractions,
    Scripts,
    DOMStats,
  });
  const frames = page.frames.map((frame) => ({ processId: page.hosts[0]?.pid, ...frame }));
  const end: TraceEvent = { ...tracingStarted([], page.endUs), name: 'End' };
  const start = tracingStarted(frames, Math.min(trace.firstUs, page.startUs));
  const events: unknown[] = [start, ...eventsNamed(trace, ...ENGINE_EVENTS).filter(isSafe), end];
  // `isCPUProfile` skips the engine's own round of insights, which starts with a costly simulation of the load.
  await processor.parse(events as Trace.Types.Events.Event[], { isCPUProfile: true, yieldToMain: false });
  const { data } = processor;
  if (!data) throw new Error('The engine gave no result.');
  return { data, context: contextOf(data, page) };
}

function contextOf(data: EngineData, page: TracedPage): InsightContext {
  const last = page.navigations.at(-1)?.start;
  const { Micro } = Trace.Types.Timing;
  const bounds = Trace.Helpers.Timing.traceWindowFromMicroSeconds(
    Micro(last?.ts ?? page.startUs),
    Micro(page.endUs),
  );
  const context = { options: {}, bounds, frameId: page.frames[0].frame };
  const navigationId = last?.args.data?.navigationId ?? '';
  const navigation = data.Meta.navigationsByNavigationId.get(navigationId);
  return navigation ? { ...context, navigation, navigationId } : context;
}
