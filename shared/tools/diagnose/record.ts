import { firstByteMs } from '../../analysis/diagnose/critical-path.ts';
import { fromTrace } from '../../analysis/diagnose/from-trace.ts';
import type { PageError, Recording } from '../../analysis/diagnose/recording.ts';
import { timeRequests } from '../../analysis/diagnose/timed-requests.ts';
import type { Vitals } from '../../model/audits/vitals.ts';
import type { ConsoleGroup } from '../../model/console/groups.ts';
import { CLOCK_MARK } from '../../model/diagnose/clock-mark.ts';
import type { PageTimer } from '../../model/diagnose/observations.ts';
import type { RequestList } from '../../model/network/request-list.ts';
import type { Navigation } from '../../model/page/readings.ts';
import type { TraceSummary } from '../../model/trace/summary.ts';
import type { CodeLocation } from '../../report/location.ts';
import { runActivity } from '../activity.ts';
import type { Page, ToolContext } from '../context.ts';
import { mapLocations } from '../sources/map-locations.ts';
import { analyzeTrace } from '../trace/analyze.ts';
import { recordTrace } from '../trace/record.ts';
import { comeToRest, loadAfresh, type WorkflowArgs } from './open-page.ts';

export interface Recorded {
  recording: Recording;
  vitals: Vitals;
  trace: TraceSummary;
  network: RequestList;
  /** Missing when only an interaction was recorded. */
  navigation?: Navigation;
  /** Whether the page had gone quiet when the recording ended. */
  atRest: boolean;
  notes: string[];
}

/** The browser's own messages, such as that a request failed, are told by other rules. */
function toErrors(groups: ConsoleGroup[]): (Omit<PageError, 'location'> & { stack: CodeLocation[] })[] {
  return groups
    .filter(({ level, source, context }) => level === 'error' && source !== 'network' && !context)
    .map(({ text, count, stack }) => ({ text, count, stack, uncaught: text.startsWith('Uncaught') }));
}

/** Maps the stacks in place, each distinct frame once. */
async function mapStacks(context: ToolContext, stacks: CodeLocation[][]): Promise<string[]> {
  const keyOf = ({ url, line, column }: CodeLocation): string => `${line}:${column}:${url}`;
  const distinct = new Map(
    stacks
      .flat()
      .filter(({ url }) => url)
      .map((frame) => [keyOf(frame), frame]),
  );
  const { locations, notes } = await mapLocations(context, [...distinct.values()], 'call-site');
  const mapped = new Map([...distinct.keys()].map((key, index) => [key, locations[index]]));
  for (const stack of stacks)
    stack.splice(0, stack.length, ...stack.map((frame) => mapped.get(keyOf(frame)) ?? frame));
  return notes;
}

async function readPage(context: ToolContext, { collect }: Page, since: number, loads: boolean) {
  const [vitals, observed, network, messages] = await Promise.all([
    collect.readVitals(),
    collect.readObservations(),
    collect.listRequests({ since, initiators: true }),
    loads ? collect.readConsole({}).then(({ groups }) => groups) : collect.takeErrors(),
  ]);
  const errors = toErrors(messages);
  const timerStacks = new Map(
    [...observed.timers, ...observed.countdowns].map((timer) => [
      timer,
      timer.location ? [timer.location] : [],
    ]),
  );
  const mapped = (timer: PageTimer): PageTimer => ({ ...timer, location: timerStacks.get(timer)?.at(0) });
  const notes = await mapStacks(context, [
    ...network.requests.flatMap(({ initiator }) => (initiator?.type === 'script' ? [initiator.stack] : [])),
    ...errors.map(({ stack }) => stack),
    ...timerStacks.values(),
  ]);
  return {
    vitals,
    network,
    notes,
    page: {
      ...observed,
      timers: observed.timers.map(mapped),
      countdowns: observed.countdowns.map(mapped),
    },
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
): Promise<Recorded> {
  const { collect } = page;
  const startUrl = url ?? page.info.url;
  await context.browser.lock('tracing');
  const [since] = await Promise.all([
    collect.networkCursor(),
    collect.watchVitals(),
    collect.observePage(),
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
        await runActivity(context, { steps });
        atRest = await comeToRest(context, page);
        markMs = await collect.markClock();
      }
      endedAt = Date.now();
    },
  });
  const [{ summary: trace, threads }, { vitals, network, notes, ...seen }] = await Promise.all([
    analyzeTrace(context, capture),
    readPage(context, page, since, loads),
  ]);

  const mark = trace.userTimings.find(({ name }) => name === CLOCK_MARK);
  const zeroMs = mark ? mark.startMs - markMs : (trace.load?.startMs ?? 0);
  const { tasks, interactions } = fromTrace(trace, zeroMs);
  // Saving the trace takes a while, during which nothing is recorded.
  const endMs = Math.min(endedAt - vitals.timeOrigin, vitals.ageMs);
  const { document, earlierDocuments, requests } = timeRequests(network.requests, vitals.timeOrigin, endMs);
  const { lcp, fcp } = vitals;
  const load = loads && {
    document,
    // Steps that lead to another page are no redirect.
    earlierDocuments: steps?.length ? [] : earlierDocuments,
    // Until the first byte, the thread still belongs to the page before.
    tasks: tasks.filter(({ endMs }) => !document || endMs > firstByteMs(document)),
    fcpMs: fcp?.valueMs,
    paint: lcp && { atMs: lcp.valueMs, element: lcp.element, url: lcp.url },
  };
  const recording: Recording = {
    pageUrl: vitals.url,
    replay: { url: startUrl, steps: steps?.length ? steps : undefined },
    traceId: capture.id,
    endMs,
    earlierDocuments: [],
    requests,
    tasks,
    profile: { ...threads[0], sampleStartMs: threads[0].sampleStartMs.map((ms) => ms - zeroMs) },
    interactions,
    ...seen,
    ...load,
  };
  return { recording, vitals, trace, network, navigation, atRest, notes };
}
