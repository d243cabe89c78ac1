import { elementFromTrace } from './element-label.ts';
import type { EventData, TraceEvent } from './events.ts';
import { eventsNamed, type Gathered } from './gather.ts';
import type { ShiftCulprit, TraceSummary } from './summary.ts';
import { type TracedPage, toMs } from './traced-page.ts';

/** A session window ends after a gap of a second, or after five (web.dev/articles/cls). */
const GAP_US = 1_000_000;
const WINDOW_US = 5_000_000;

/** Before Chrome 90 a frame's shift was not weighted by the frame's size, so only the main frame's can be used. */
function scoreOf({ args: { data } }: TraceEvent): number {
  return Number(data?.weighted_score_delta ?? (data?.is_main_frame ? (data.score ?? 0) : 0));
}

export function worstWindow(shifts: TraceEvent[]): { value: number; shifts: TraceEvent[] } {
  let worst = { value: 0, shifts: [] as TraceEvent[] };
  let current = { value: 0, shifts: [] as TraceEvent[] };
  for (const shift of shifts) {
    const last = current.shifts.at(-1);
    if (last && (shift.ts - last.ts >= GAP_US || shift.ts - current.shifts[0].ts >= WINDOW_US))
      current = { value: 0, shifts: [] };
    current.shifts.push(shift);
    current.value += scoreOf(shift);
    if (current.value > worst.value) worst = current;
  }
  return worst;
}

/** CLS belongs to a document, so it is that of the last one. */
export function measureShifts(
  trace: Gathered,
  page: TracedPage,
  culprits: Map<number, ShiftCulprit[]>,
): NonNullable<TraceSummary['cls']> {
  const fromUs = page.navigations.at(-1)?.commitUs ?? page.startUs;
  const counted = eventsNamed(trace, 'LayoutShift').filter(
    (event) => event.ts >= fromUs && !event.args.data?.had_recent_input && scoreOf(event) > 0,
  );
  const worst = worstWindow(counted);
  return {
    value: worst.value,
    mainFrameValue: worstWindow(counted.filter((event) => event.args.data?.is_main_frame)).value,
    shifts: worst.shifts.map((event) => ({
      atMs: toMs(page, event.ts),
      value: scoreOf(event),
      moved: byArea(event.args.data?.impacted_nodes).flatMap(
        (node) =>
          elementFromTrace(
            node.debug_name,
            event.pid === page.hosts.at(-1)?.pid ? node.node_id : undefined,
          ) ?? [],
      ),
      culprits: culprits.get(event.ts) ?? [],
    })),
  };
}

function byArea(nodes: EventData['impacted_nodes'] = []): NonNullable<EventData['impacted_nodes']> {
  const area = ([, , width = 0, height = 0]: number[] = []): number => width * height;
  return nodes.toSorted((a, b) => area(b.old_rect) - area(a.old_rect));
}
