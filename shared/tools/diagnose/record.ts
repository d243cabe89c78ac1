import { describeSecondLoad, mayHaveCompiled } from '../../analysis/diagnose/cold-compile.ts';
import type { PageError, Recording } from '../../analysis/diagnose/recording.ts';
import { toRecording } from '../../analysis/diagnose/to-recording.ts';
import type { Vitals } from '../../model/audits/vitals.ts';
import type { ConsoleGroup } from '../../model/console/groups.ts';
import { CLOCK_MARK } from '../../model/diagnose/clock-mark.ts';
import type { RequestList } from '../../model/network/request-list.ts';
import type { Navigation } from '../../model/page/readings.ts';
import type { TraceSummary } from '../../model/trace/summary.ts';
import type { CodeLocation } from '../../report/location.ts';
import { runActivity } from '../activity.ts';
import { readRenders } from '../components/read-renders.ts';
import type { Page, ToolContext } from '../context.ts';
import { mapStacks } from '../sources/map-stacks.ts';
import { analyzeTrace } from '../trace/analyze.ts';
import { recordTrace } from '../trace/record.ts';
import { comeToRest, loadAfresh, type WorkflowArgs } from './open-page.ts';
import { readCode } from './read-code.ts';
import { addStyling } from './styling.ts';

export interface Recorded {
  recording: Recording;
  vitals: Vitals;
  trace: TraceSummary;
  network: RequestList;
  /** Missing when only an interaction was recorded. */
  navigation?: Navigation;
  /** Whether the page had gone quiet when the recording ended. */
  atRest: boolean;
  /** Says that this was not the call's first load, and why. */
  loadNote?: string;
  notes: string[];
}

/** The browser's own messages, such as that a request failed, are told by other rules. */
function toErrors(groups: ConsoleGroup[]): (Omit<PageError, 'location'> & { stack: CodeLocation[] })[] {
  return groups
    .filter(({ level, source, context }) => level === 'error' && source !== 'network' && !context)
    .map(({ text, count, stack }) => ({ text, count, stack, uncaught: text.startsWith('Uncaught') }));
}

async function readPage(context: ToolContext, page: Page, since: number, loads: boolean) {
  const { collect } = page;
  const [vitals, observed, network, messages] = await Promise.all([
    collect.readVitals(),
    collect.readObservations(),
    collect.listRequests({ since, initiators: true }),
    loads ? collect.readConsole({}).then(({ groups }) => groups) : collect.takeErrors(),
  ]);
  const errors = toErrors(messages);
  const notes = await mapStacks(context, [
    ...network.requests.flatMap(({ initiator }) => (initiator?.type === 'script' ? [initiator.stack] : [])),
    ...errors.map(({ stack }) => stack),
  ]);
  return {
    vitals,
    network,
    notes,
    page: observed,
    renders: await readRenders(context, page),
    errors: errors.map(({ stack, ...error }) => ({
      ...error,
      location: stack.find(({ ignored }) => !ignored) ?? stack[0],
    })),
  };
}

/** Records a load followed by the steps, or the steps alone, with every primitive at once. */
export async function record(
  context: ToolContext,
  page: Page,
  { url, steps }: WorkflowArgs,
  loads: boolean,
  /** `act` acts and waits in place of the steps and the wait for rest. */
  { isRepeat = false, act }: { isRepeat?: boolean; act?: () => Promise<void> } = {},
): Promise<Recorded> {
  const { collect } = page;
  const startUrl = url ?? page.info.url;
  await context.browser.lock('tracing');
  const [since] = await Promise.all([
    collect.networkCursor(),
    collect.watchVitals(),
    collect.observePage(),
    collect.watchRenders(),
    collect.watchStyling(),
    loads ? collect.bypassCache() : collect.watchErrors(),
  ]);
  let atRest = true;
  let markMs = 0;
  let endedAt = 0;
  let navigation: Navigation | undefined;
  const capture = await recordTrace(context, {
    async during() {
      if (loads) {
        navigation = await loadAfresh(context, page, url);
        atRest = navigation.loaded && (await comeToRest(context, page));
      }
      if (!loads || steps?.length) {
        await (act ? act() : runActivity(context, { steps }));
        atRest = act !== undefined || (await comeToRest(context, page));
        markMs = await collect.markClock();
      }
      endedAt = Date.now();
    },
  });
  // Steps are never repeated unasked.
  if (loads && !isRepeat && !steps?.length) {
    const { requests } = await collect.listRequests({ since });
    if (mayHaveCompiled(requests)) {
      await context.captures.remove(capture.id);
      const second = await record(context, page, { url: startUrl }, loads, { isRepeat: true });
      return { ...second, loadNote: describeSecondLoad(requests, second.network.requests) };
    }
  }
  const [{ summary: trace, threads }, { vitals, network, notes, ...seen }] = await Promise.all([
    analyzeTrace(context, capture),
    readPage(context, page, since, loads),
  ]);

  const mark = trace.userTimings.find(({ name }) => name === CLOCK_MARK);
  const zeroMs = trace.load?.startMs ?? (mark ? mark.startMs - markMs : 0);
  const recording = toRecording(capture.id, trace, threads[0], {
    ...seen,
    pageUrl: vitals.url,
    replay: { url: startUrl, steps: steps?.length ? steps : undefined },
    loads,
    zeroMs,
    timeOrigin: vitals.timeOrigin,
    // Saving the trace takes a while, during which nothing is recorded.
    endMs: Math.min(endedAt - vitals.timeOrigin, vitals.ageMs),
    requests: network.requests,
    paintElement: vitals.lcp?.element,
    viaServiceWorker: vitals.ttfb?.viaServiceWorker,
  });
  await addStyling(context, page, recording);
  Object.assign(recording, await readCode(context, recording));
  return { recording, vitals, trace, network, navigation, atRest, notes };
}
