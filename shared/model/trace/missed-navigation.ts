import { frameOf, type TraceEvent } from './events.ts';
import { END_STAMP, START_STAMP } from './recording-start.ts';

/** The page's clock and the trace's agree far more closely than this. */
const SAME_MOMENT_US = 20_000;

/**
 * Chrome starts to trace a new process only a moment after it runs, so on a busy machine a cross-site navigation can
 * lose its `navigationStart` and `CommitLoad`. Gives those that are missing, from the stamp that ends a recording.
 * `sightings` are the first events of each frame in each process.
 */
export function missedNavigation(named: Map<string, TraceEvent[]>, sightings: TraceEvent[]): TraceEvent[] {
  const stamps = named.get('TimeStamp') ?? [];
  const first = stamps.find(({ args }) => args.data?.message === START_STAMP);
  const last = stamps.findLast(({ args }) => args.data?.message?.startsWith(END_STAMP));
  if (!first || !last || first.pid === last.pid) return [];
  const [ageMs, url] = (last.args.data?.message ?? '').slice(END_STAMP.length).split(' ');
  const startUs = last.ts - Number(ageMs) * 1000;
  if (!(startUs > first.ts)) return [];

  const frame = frameOf(last);
  const isOfDocument = (event: TraceEvent): boolean =>
    event.pid === last.pid && frameOf(event) === frame && event.ts > startUs - SAME_MOMENT_US;
  const ofDocument = (name: string): TraceEvent[] => named.get(name)?.filter(isOfDocument) ?? [];
  const navigationId = ofDocument('firstContentfulPaint')[0]?.args.data?.navigationId;
  const common = { pid: last.pid, tid: last.tid };
  const start: TraceEvent = {
    ...{ ...common, name: 'navigationStart', cat: 'blink.user_timing', ph: 'R', ts: startUs },
    args: {
      frame,
      data: { navigationId, documentLoaderURL: url, isLoadingMainFrame: true, isOutermostMainFrame: true },
    },
  };
  const commit: TraceEvent = {
    ...{ ...common, name: 'CommitLoad', cat: 'devtools.timeline', ph: 'X', dur: 0 },
    ts: sightings.find(isOfDocument)?.ts ?? startUs,
    args: { data: { frame, url, isMainFrame: true, isOutermostMainFrame: true } },
  };
  const isRecorded = ({ name }: TraceEvent): boolean =>
    ofDocument(name).some(({ args }) => args.data?.documentLoaderURL !== '');
  return [start, commit].filter((event) => !isRecorded(event));
}
