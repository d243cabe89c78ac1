import type { PageError, Recording } from '../../analysis/diagnose/recording.ts';
import { toRecording } from '../../analysis/diagnose/to-recording.ts';
import type { Vitals } from '../../model/audits/vitals.ts';
import type { Capture } from '../../model/captures/capture.ts';
import type { ConsoleGroup } from '../../model/console/groups.ts';
import type { RequestList } from '../../model/network/request-list.ts';
import type { TraceSummary } from '../../model/trace/summary.ts';
import type { CodeLocation } from '../../report/location.ts';
import { readRenders } from '../components/read-renders.ts';
import type { Page, ToolContext } from '../context.ts';
import { holdingScripts } from '../sources/hold-scripts.ts';
import { mapStacks } from '../sources/map-stacks.ts';
import { analyzeTrace } from '../trace/analyze.ts';
import { readCode } from './read-code.ts';
import { addStyling } from './styling.ts';

/** A trace, and all that the page could add to it. */
export interface Watched {
  recording: Recording;
  vitals: Vitals;
  trace: TraceSummary;
  network: RequestList;
  notes: string[];
}

/** When a recording ended: since the epoch, and on the page's clock if that was marked in the trace. */
export interface Ending {
  endedAt: number;
  markMs: number;
}

/** Starts all that watches the page beside a trace, until the call ends. Gives the network recorder's cursor. */
export async function watchPage({ collect }: Page): Promise<number> {
  const [since] = await Promise.all([
    collect.networkCursor(),
    collect.watchVitals(),
    collect.observePage(),
    collect.watchRenders(),
    collect.watchStyling(),
    collect.watchErrors(),
  ]);
  return since;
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

interface Watch extends Ending {
  since: number;
  /** Left out, the trace says whether it is of a load. */
  loads?: boolean;
  replay: Recording['replay'];
}

/** Joins a trace with what was watched. */
export function readWatched(
  context: ToolContext,
  page: Page,
  capture: Capture,
  watch: Watch,
): Promise<Watched> {
  return holdingScripts(page, () => join(context, page, capture, watch));
}

async function join(
  context: ToolContext,
  page: Page,
  capture: Capture,
  { since, loads, replay, endedAt, markMs }: Watch,
): Promise<Watched> {
  const [{ summary: trace, threads }, { vitals, network, notes, ...seen }] = await Promise.all([
    analyzeTrace(context, capture),
    readPage(context, page, since, loads === true),
  ]);

  const zeroMs = trace.load?.startMs ?? (trace.clockMarkMs === undefined ? 0 : trace.clockMarkMs - markMs);
  const recording = toRecording(capture.id, trace, threads[0], {
    ...seen,
    pageUrl: vitals.url,
    replay,
    loads,
    zeroMs,
    timeOrigin: vitals.timeOrigin,
    // Saving the trace takes a while, during which nothing is recorded.
    endMs: Math.min(endedAt - vitals.timeOrigin, vitals.ageMs),
    requests: network.requests,
    latencyMs: page.info.emulation.network?.latencyMs,
    paintElement: vitals.lcp?.element,
    viaServiceWorker: vitals.ttfb?.viaServiceWorker,
  });
  await addStyling(context, page, recording);
  Object.assign(recording, await readCode(context, recording));
  return { recording, vitals, trace, network, notes };
}
