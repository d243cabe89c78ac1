import type { TraceEvent } from './events.ts';
import type { Gathered } from './gather.ts';
import { append } from './slices.ts';
import type { TraceSummary } from './summary.ts';
import { type TracedPage, toMs } from './traced-page.ts';

/** Older Chromes report these for every resource as marks without a frame. */
const BROWSER_MARK =
  /^(request|response|redirect|connect|domainLookup|fetch|worker|secureConnection)(Start|End)$/;

const isMark = ({ ph, cat, name }: TraceEvent): boolean =>
  'IRi'.includes(ph) && cat === 'blink.user_timing' && !BROWSER_MARK.test(name);

export function readUserTimings(trace: Gathered, page: TracedPage): TraceSummary['userTimings'] {
  const timings: TraceSummary['userTimings'] = [];
  const begun = new Map<string, TraceEvent[]>();
  const add = ({ name, ts }: TraceEvent, end?: TraceEvent): void => {
    if ((end?.ts ?? ts) < page.ownFromUs) return;
    timings.push({ name, startMs: toMs(page, ts), durationMs: end && (end.ts - ts) / 1000 });
  };
  for (const event of trace.userTimings.toSorted((a, b) => a.ts - b.ts)) {
    const key = `${event.pid} ${event.id ?? event.id2?.local} ${event.name}`;
    if (event.ph === 'b' || event.ph === 'S') append(begun, key, event);
    else if (event.ph === 'e' || event.ph === 'F') {
      const begin = begun.get(key)?.pop();
      if (begin) add(begin, event);
    } else if (event.ph === 'n') add(event, event);
    else if (isMark(event)) add(event);
  }
  return timings.sort((a, b) => a.startMs - b.startMs);
}
