import type * as Trace from '@paulirish/trace_engine';
import { elementFromTrace } from '../element-label.ts';
import { append } from '../slices.ts';
import type { Interaction } from '../summary.ts';
import { type TracedPage, toMs } from '../traced-page.ts';
import type { Engine } from './run-engine.ts';

export type InteractionFacts = Omit<Interaction, 'handler' | 'functions'> & {
  /** Set when it was in a frame that another process runs. */
  framePid?: number;
};

type EventTiming = Trace.Types.Events.SyntheticInteractionPair;

/** As the page's own observer has it. In older Chromes the event's length in the trace differs by a few ms. */
const durationOf = (event: EventTiming): number => event.args.data.beginEvent.args.data.duration;

function ownProcessingMs(event: EventTiming): number {
  const { processingStart = 0, processingEnd = 0 } = event.args.data.beginEvent.args.data;
  return processingEnd - processingStart;
}

/** One for each press or tap, however many events it fired; slowest first. */
export function readInteractions({ data }: Engine, page: TracedPage): InteractionFacts[] {
  const groups = new Map<string, EventTiming[]>();
  for (const event of data.UserInteractions.interactionEvents)
    if (event.ts >= page.ownFromUs)
      append(groups, `${event.pid} ${event.args.data.navigationId} ${event.interactionId}`, event);
  return [...groups.values()]
    .map((events) => describe(events, page))
    .sort((a, b) => b.durationMs - a.durationMs);
}

function describe(events: EventTiming[], page: TracedPage): InteractionFacts {
  const longest = events.reduce((a, b) => (durationOf(b) > durationOf(a) ? b : a));
  const durationMs = durationOf(longest);
  const endUs = longest.ts + longest.dur;
  // A click's pointerdown, pointerup and click are often painted in one frame, and are then one wait.
  const sameFrame = events.filter(
    (event) => event.processingStart <= endUs && event.processingEnd >= longest.ts,
  );
  const group = sameFrame.length > 0 ? sameFrame : [longest];
  const within = (us: number): number => Math.min(durationMs, Math.max(0, (us - longest.ts) / 1000));
  const inputDelayMs = within(Math.min(...group.map((event) => event.processingStart)));
  const processedMs = within(Math.max(...group.map((event) => event.processingEnd)));
  const busiest = group.reduce((a, b) => (ownProcessingMs(b) >= ownProcessingMs(a) ? b : a));
  const inMainProcess = page.hosts.some(({ pid }) => pid === longest.pid);
  // Node IDs mean something only in the process and the document that the tab still shows.
  const stillThere =
    longest.pid === page.hosts.at(-1)?.pid && longest.ts >= (page.navigations.at(-1)?.commitUs ?? 0);
  const nodeId = events.map((event) => event.args.data.beginEvent.args.data.nodeId).find(Boolean);
  return {
    type: group.some(({ type }) => type === 'click') && ownProcessingMs(busiest) < 1 ? 'click' : busiest.type,
    startMs: toMs(page, longest.ts),
    durationMs,
    phases: {
      inputDelayMs,
      processingMs: processedMs - inputDelayMs,
      presentationMs: durationMs - processedMs,
    },
    element: stillThere ? elementFromTrace(undefined, nodeId) : undefined,
    framePid: inMainProcess ? undefined : longest.pid,
  };
}
