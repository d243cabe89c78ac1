import { ProfileBuilder, ROOT, type ThreadProfile } from '../cpu/thread-profile.ts';
import { addSamples } from '../cpu/v8-profile.ts';
import { withDevToolsScriptsNamed } from './devtools-scripts.ts';
import { frameOf } from './events.ts';
import { eventsNamed, type Gathered } from './gather.ts';
import { repairSamples, type ScriptSpan } from './repair-samples.ts';
import { type Slice, threadKey } from './slices.ts';
import { type Host, mainThreadOf, type TracedPage, toMs } from './traced-page.ts';

/** A thread's slices within a span, cut to it, each before those it contains. */
export function slicesOf(trace: Gathered, { thread, fromUs, toUs }: Host): Slice[] {
  return (trace.slices.get(thread) ?? [])
    .filter(({ ts, dur }) => ts + dur > fromUs && ts < toUs)
    .sort((a, b) => a.ts - b.ts || b.dur - a.dur)
    .map((slice) => {
      if (slice.ts >= fromUs && slice.ts + slice.dur <= toUs) return slice;
      const ts = Math.max(slice.ts, fromUs);
      const dur = Math.min(slice.ts + slice.dur, toUs) - ts;
      return { ...slice, ts, dur, cpuUs: slice.cpuUs && Math.min(slice.cpuUs, dur) };
    });
}

/** The main thread first, as one profile even if the page changed process; then workers and other processes' frames. */
export function buildThreads(trace: Gathered, page: TracedPage): { pid?: number; profile: ThreadProfile }[] {
  const build = (hosts: Host[], name: string, url?: string): ThreadProfile => {
    const builder = new ProfileBuilder();
    for (const host of hosts)
      for (const profile of trace.profiles)
        if (threadKey(profile) === host.thread)
          addSamples(builder, withDevToolsScriptsNamed(trace, profile), { ...host, zeroUs: page.startUs });
    const sampled = builder.samples > 0;
    const scripts = hosts.flatMap((host) => outermostScripts(slicesOf(trace, host)));
    if (!sampled) addCalls(builder, page, scripts);
    const built = builder.build({ name, url, sampled });
    if (sampled)
      repairSamples(
        built,
        scripts.map((slice) => spanOf(page, slice)),
      );
    return built;
  };
  const others = new Map(trace.profiles.map((profile) => [threadKey(profile), profile]));
  for (const host of page.hosts) others.delete(host.thread);
  const rest = [...others].map(([thread, { pid, tid }]) => {
    const hosts = [{ pid, thread, fromUs: page.ownFromUs, toUs: page.endUs }];
    if (thread === mainThreadOf(trace, pid)) {
      const profile = build(hosts, 'Frame');
      // A frame that was loaded before the recording is known only by its scripts.
      const script = profile.frames.find(({ url }) => url.startsWith('http'));
      return { pid, profile: { ...profile, url: frameUrl(trace, page, pid) ?? script?.url } };
    }
    const worker = eventsNamed(trace, 'TracingSessionIdForWorker').find(
      (event) => event.pid === pid && event.args.data?.workerThreadId === tid,
    );
    const name = trace.threadNames.get(thread)?.startsWith('ServiceWorker') ? 'Service worker' : 'Worker';
    return { profile: build(hosts, name, worker?.args.data?.url) };
  });
  return [{ profile: build(page.hosts, 'Main thread') }, ...rest.filter(({ profile }) => profile.sampled)];
}

function frameUrl(trace: Gathered, page: TracedPage, pid: number): string | undefined {
  const commit = eventsNamed(trace, 'CommitLoad').findLast((event) => event.pid === pid);
  const seen = trace.frameSightings.find((event) => event.pid === pid);
  return commit?.args.data?.url ?? page.frames.find(({ frame }) => seen && frame === frameOf(seen))?.url;
}

/** One that names no function, such as a run of microtasks, is followed by the calls inside it. */
function outermostScripts(slices: Slice[]): Slice[] {
  let coveredUs = Number.NEGATIVE_INFINITY;
  return slices.filter(({ runsScript, stack, ts, dur }) => {
    if (!runsScript || ts < coveredUs) return false;
    if (stack) coveredUs = ts + dur;
    return true;
  });
}

function spanOf(page: TracedPage, { ts, dur, trigger }: Slice): ScriptSpan {
  return { startMs: toMs(page, ts), endMs: toMs(page, ts + dur), isCall: trigger === 'callback' };
}

/** Without samples, the functions that the browser called are all that is known. */
function addCalls(builder: ProfileBuilder, page: TracedPage, scripts: Slice[]): void {
  for (const { stack, ts, dur } of scripts)
    if (stack) builder.sample(builder.node(ROOT, stack[0]), toMs(page, ts), dur / 1000);
}
