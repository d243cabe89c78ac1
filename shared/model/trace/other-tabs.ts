import { frameOf, type TraceEvent } from './events.ts';
import { eventsNamed, type Gathered } from './gather.ts';
import type { TracedPage } from './traced-page.ts';

/**
 * Renderers that never ran a frame of the page. Only the browser process says which did, so a trace without
 * it, as an extension's is, has none: it was limited to the tab when it was recorded.
 */
function foreignProcesses(trace: Gathered, page: TracedPage): Set<number> {
  const processesWith = (thread: string): number[] =>
    [...trace.threadNames].flatMap(([key, name]) => (name === thread ? Number.parseInt(key, 10) : []));
  const [start] = eventsNamed(trace, 'TracingStartedInBrowser');
  if (!start?.args.data?.frames || !processesWith('CrBrowserMain').includes(start.pid)) return new Set();
  const own = new Set([
    ...page.hosts.map(({ pid }) => pid),
    ...page.frames.map(({ processId }) => processId),
    ...eventsNamed(trace, 'FrameCommittedInBrowser', 'ProcessReadyInBrowser').map(
      ({ args }) => args.data?.processId,
    ),
  ]);
  return new Set(processesWith('CrRendererMain').filter((pid) => !own.has(pid)));
}

/** Puppeteer, Playwright and Lighthouse record the whole browser, and a popup shares its opener's process. */
export function withoutOtherTabs(trace: Gathered, page: TracedPage): Gathered {
  const foreign = foreignProcesses(trace, page);
  const mainFrame = page.frames[0]?.frame;
  const isOtherTopFrame = (event: TraceEvent): boolean => {
    const { is_main_frame, isOutermostMainFrame = is_main_frame } = event.args.data ?? {};
    return isOutermostMainFrame === true && (frameOf(event) ?? mainFrame) !== mainFrame;
  };
  const isOwn = (event: TraceEvent): boolean => !foreign.has(event.pid) && !isOtherTopFrame(event);
  return {
    ...trace,
    named: new Map([...trace.named].map(([name, events]) => [name, events.filter(isOwn)])),
    userTimings: trace.userTimings.filter(isOwn),
    profiles: trace.profiles.filter(({ pid }) => !foreign.has(pid)),
  };
}
