import type { CaptureMeta } from '../captures/capture.ts';
import { type FrameRecord, frameOf, type TraceEvent } from './events.ts';
import { eventsNamed, type Gathered } from './gather.ts';
import { BUSY_PAGE_MS, START_STAMP } from './recording-start.ts';
import { threadKey } from './slices.ts';

/** A stretch of time in which one thread was the page's main thread. */
export interface Host {
  pid: number;
  thread: string;
  fromUs: number;
  toUs: number;
}

export interface Navigation {
  start: TraceEvent;
  url: string;
  /** When the new document replaced the old one. */
  commitUs: number;
  /** The start of the next navigation, or the end of the trace. */
  endUs: number;
}

/** Which part of a trace is the page: a trace also holds other frames, other processes and earlier documents. */
export interface TracedPage {
  /** The main frame first. Empty for a trace of something other than a page, such as Node. */
  frames: FrameRecord[];
  url?: string;
  navigations: Navigation[];
  /** The analysed span. It starts with the first navigation, unless something worth seeing came before. */
  startUs: number;
  endUs: number;
  /** When the first document that counts took over. Work before it is the previous document's. */
  ownFromUs: number;
  /** Several when a cross-site navigation moved the page to another process. */
  hosts: Host[];
}

/** "Record and reload" navigates within moments of the start. */
const PROMPT_NAVIGATION_US = 1_500_000;

export function findPage(trace: Gathered, meta: CaptureMeta): TracedPage {
  const frames = findFrames(trace);
  const [main] = frames;
  const navigations = main ? findNavigations(trace, main.frame) : [];
  const [first] = navigations;
  // On a page that was too busy to answer, the stamp came in the middle of the recording.
  const stamp = eventsNamed(trace, 'TimeStamp').find(
    ({ ts, args }) => args.data?.message === START_STAMP && ts - trace.firstUs < BUSY_PAGE_MS * 1000,
  );
  const beganUs = stamp && !meta.busy ? stamp.ts : trace.firstUs;
  const startsWithLoad = first && (meta.load || isPrompt(trace, first, beganUs));
  const startUs = startsWithLoad ? first.start.ts : beganUs;
  const ownFromUs = startsWithLoad ? first.commitUs : startUs;
  const endUs = Math.max(trace.lastUs, ownFromUs);
  const hosts = findHosts(trace, main)
    .map((host) => ({ ...host, fromUs: Math.max(host.fromUs, ownFromUs), toUs: Math.min(host.toUs, endUs) }))
    .filter((host) => host.fromUs < host.toUs);
  return {
    frames,
    url: navigations.at(-1)?.url || main?.url || undefined,
    navigations,
    startUs,
    endUs,
    ownFromUs,
    hosts,
  };
}

export function toMs(page: TracedPage, us: number): number {
  return (us - page.startUs) / 1000;
}

function isPrompt(trace: Gathered, { start }: Navigation, beganUs: number): boolean {
  const isInteraction = ({ ts, args }: TraceEvent): boolean =>
    ts < start.ts && Boolean(args.data?.interactionId);
  return start.ts - beganUs < PROMPT_NAVIGATION_US && !eventsNamed(trace, 'EventTiming').some(isInteraction);
}

function findFrames(trace: Gathered): FrameRecord[] {
  for (const start of eventsNamed(trace, 'TracingStartedInBrowser', 'TracingStartedInPage')) {
    const { frames, page } = start.args.data ?? {};
    const listed = (Array.isArray(frames) ? frames : page ? [{ frame: page }] : []).map((frame) =>
      start.name === 'TracingStartedInPage' ? { ...frame, processId: start.pid } : frame,
    );
    const tops = listed.filter((frame: FrameRecord) => !frame.parent && frame.isOutermostMainFrame !== false);
    const main = tops.find((frame: FrameRecord) => frame.isInPrimaryMainFrame) ?? tops[0];
    if (main) return [main, ...listed.filter((frame) => frame !== main)];
  }
  // Another tool's recording through an extension, or a trace that was trimmed.
  const loads = eventsNamed(trace, 'navigationStart', 'CommitLoad').filter(({ args: { data } }) =>
    Boolean(data?.isOutermostMainFrame ?? data?.isLoadingMainFrame ?? data?.isMainFrame),
  );
  const ofWebPage = loads.find(({ args: { data } }) =>
    /^(https?|file):/.test(data?.documentLoaderURL ?? data?.url ?? ''),
  );
  const frame = frameOf(ofWebPage ?? trace.frameSightings[0] ?? { args: {} });
  const sighting = trace.frameSightings.find((event) => frameOf(event) === frame);
  return frame ? [{ frame, processId: sighting?.pid }] : [];
}

function findNavigations(trace: Gathered, mainFrame: string): Navigation[] {
  const inMainFrame = (event: TraceEvent): boolean => frameOf(event) === mainFrame;
  // Chrome also marks the start of the empty document that every new frame holds for a moment.
  const all = eventsNamed(trace, 'navigationStart').filter(
    (event) => inMainFrame(event) && event.args.data?.documentLoaderURL !== '',
  );
  const starts = [
    ...new Map(all.map((event) => [event.args.data?.navigationId ?? event.ts, event])).values(),
  ];
  const commits = eventsNamed(trace, 'CommitLoad').filter(inMainFrame);
  const reported = eventsNamed(trace, 'FrameCommittedInBrowser').filter(inMainFrame);
  return starts
    .map((start, index) => {
      const endUs = starts[index + 1]?.ts ?? Math.max(trace.lastUs, start.ts);
      const during = ({ ts }: TraceEvent): boolean => ts >= start.ts && ts <= endUs;
      const commit = commits.find(during) ?? reported.find(during);
      const url = commit?.args.data?.url ?? start.args.data?.documentLoaderURL ?? '';
      // The browser process hears of a commit after the page may have started to run.
      return { start, url, commitUs: commit?.name === 'CommitLoad' ? commit.ts : start.ts, endUs };
    })
    .filter(({ url }) => url !== 'about:blank');
}

function findHosts(trace: Gathered, main?: FrameRecord): Host[] {
  const moves = eventsNamed(trace, 'CommitLoad', 'FrameCommittedInBrowser')
    .filter((event) => main && frameOf(event) === main.frame)
    .map(({ name, pid, ts, args }) => ({ pid: name === 'CommitLoad' ? pid : args.data?.processId, ts }));
  const firstPid =
    main?.processId || trace.frameSightings.find((event) => frameOf(event) === main?.frame)?.pid;
  const hosts: Host[] = [];
  for (const { pid, ts } of [
    { pid: firstPid ?? busiestPid(trace), ts: Number.NEGATIVE_INFINITY },
    ...moves,
  ]) {
    const last = hosts.at(-1);
    if (pid === undefined || pid === last?.pid) continue;
    if (last) last.toUs = ts;
    hosts.push({ pid, thread: mainThreadOf(trace, pid), fromUs: ts, toUs: Number.POSITIVE_INFINITY });
  }
  return hosts;
}

function threadsByActivity(trace: Gathered): string[] {
  const bySamples = trace.profiles.toSorted((a, b) => b.samples.length - a.samples.length).map(threadKey);
  const bySlices = [...trace.slices].sort((a, b) => b[1].length - a[1].length).map(([thread]) => thread);
  return [...bySamples, ...bySlices];
}

function busiestPid(trace: Gathered): number | undefined {
  const threads = threadsByActivity(trace);
  const thread = threads.find((key) => trace.threadNames.get(key) === 'CrRendererMain') ?? threads[0];
  return thread === undefined ? undefined : Number.parseInt(thread, 10);
}

export function mainThreadOf(trace: Gathered, pid: number): string {
  const inProcess = (thread: string): boolean => thread.startsWith(`${pid}:`);
  const named = [...trace.threadNames].find(
    ([thread, name]) => name === 'CrRendererMain' && inProcess(thread),
  );
  const sighting = trace.frameSightings.find((event) => event.pid === pid);
  return named?.[0] ?? (sighting && threadKey(sighting)) ?? threadsByActivity(trace).find(inProcess) ?? '';
}
