import type { TraceEvent } from './events.ts';
import { eventsNamed, type Gathered } from './gather.ts';
import type { TraceSummary } from './summary.ts';
import { type TracedPage, toMs } from './traced-page.ts';

const FRAME_US = 16_667;

/** A frame is dropped when the page had an update for it that was not ready. A page at rest drops none. */
export function measureFrames(trace: Gathered, page: TracedPage): TraceSummary['frames'] {
  const ofPage = (name: string): TraceEvent[] => {
    const events = eventsNamed(trace, name).filter(
      ({ ph, pid, ts }) =>
        ph !== 'e' && page.hosts.some((host) => host.pid === pid && ts >= host.fromUs && ts <= host.toUs),
    );
    // The main thread and the compositor can each report the same frame.
    return [
      ...new Map(
        events.map((event) => [`${event.pid} ${event.args.frameSeqId ?? event.ts}`, event]),
      ).values(),
    ];
  };
  const drawn = ofPage('DrawFrame');
  const dropped = ofPage('DroppedFrame');
  if (drawn.length + dropped.length === 0) return undefined;
  let longest = { atUs: page.startUs, us: 0 };
  let runStart = 0;
  dropped.forEach(({ ts }, index) => {
    if (index > 0 && ts - dropped[index - 1].ts > FRAME_US * 1.5) runStart = index;
    const atUs = dropped[runStart].ts;
    const us = ts - atUs + (index > runStart ? (ts - atUs) / (index - runStart) : FRAME_US);
    if (us > longest.us) longest = { atUs, us };
  });
  return {
    drawn: drawn.length,
    dropped: dropped.length,
    longestStallMs: longest.us / 1000,
    longestStallAtMs: toMs(page, longest.atUs),
  };
}
