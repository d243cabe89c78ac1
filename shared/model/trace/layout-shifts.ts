import { elementFromTrace } from './element-label.ts';
import type { EventData, TraceEvent } from './events.ts';
import { eventsNamed, type Gathered } from './gather.ts';
import { pixelRatioOf } from './painted.ts';
import { worstWindow } from './session-window.ts';
import type { LayoutShift, ShiftCulprit, TraceSummary } from './summary.ts';
import { type TracedPage, toMs } from './traced-page.ts';

/**
 * For this long after an input, Chrome marks layout shifts with `hadRecentInput`.
 * https://wicg.github.io/layout-instability/
 */
const RECENT_INPUT_US = 500_000;

/** Before Chrome 90 a frame's shift was not weighted by the frame's size, so only the main frame's can be used. */
function scoreOf({ args: { data } }: TraceEvent): number {
  return Number(data?.weighted_score_delta ?? (data?.is_main_frame ? (data.score ?? 0) : 0));
}

/**
 * Under device emulation Chrome resizes a new document's viewport, and takes that for input
 * (https://crbug.com/1302667). Until when, after a load, the mark on a shift is therefore not the user's doing.
 */
function falseInputUntilUs(trace: Gathered, page: TracedPage): number {
  const navigation = page.navigations.at(-1);
  if (!navigation) return Number.NEGATIVE_INFINITY;
  const { commitUs } = navigation;
  const firstUs = (name: string, applies: (event: TraceEvent) => unknown): number | undefined =>
    eventsNamed(trace, name).find((event) => event.ts >= commitUs && applies(event))?.ts;
  return Math.min(
    (firstUs('viewport', ({ pid }) => pid === navigation.start.pid) ?? commitUs) + RECENT_INPUT_US,
    firstUs('EventTiming', ({ args }) => args.data?.interactionId) ?? Number.POSITIVE_INFINITY,
    firstUs('LayoutShift', ({ args }) => !args.data?.had_recent_input) ?? Number.POSITIVE_INFINITY,
  );
}

/** CLS belongs to a document, so it is that of the last one. */
export function measureShifts(
  trace: Gathered,
  page: TracedPage,
  culprits: Map<number, ShiftCulprit[]>,
): NonNullable<TraceSummary['cls']> {
  const fromUs = page.navigations.at(-1)?.commitUs ?? page.startUs;
  const falseUntilUs = falseInputUntilUs(trace, page);
  const pixelRatio = pixelRatioOf(trace);
  const describe = (event: TraceEvent): LayoutShift => {
    const nodes = byArea(event.args.data?.impacted_nodes);
    const [fromTop, toTop] = [nodes[0]?.old_rect, nodes[0]?.new_rect].map(
      (rect) => (rect?.[1] ?? 0) / pixelRatio,
    );
    const isInTab = event.pid === page.hosts.at(-1)?.pid;
    return {
      atMs: toMs(page, event.ts),
      value: scoreOf(event),
      inMainFrame: event.args.data?.is_main_frame === true,
      moved: nodes.flatMap(
        (node) => elementFromTrace(node.debug_name, isInTab ? node.node_id : undefined) ?? [],
      ),
      fromTop,
      downBy: toTop - fromTop,
      culprits: culprits.get(event.ts) ?? [],
    };
  };
  const all = eventsNamed(trace, 'LayoutShift')
    .filter((event) => event.ts >= fromUs && scoreOf(event) > 0)
    .filter(({ ts, args }) => !args.data?.had_recent_input || ts <= falseUntilUs)
    .map(describe);
  return {
    ...worstWindow(all),
    mainFrameValue: worstWindow(all.filter(({ inMainFrame }) => inMainFrame)).value,
    all,
  };
}

function byArea(nodes: EventData['impacted_nodes'] = []): NonNullable<EventData['impacted_nodes']> {
  const area = ([, , width = 0, height = 0]: number[] = []): number => width * height;
  return nodes.toSorted((a, b) => area(b.old_rect) - area(a.old_rect));
}
