import { PenError } from '../../base/pen-error.ts';
import type { Slot } from '../../base/slots.ts';
import { within } from '../../base/waiting.ts';
import { BLANK_PAGE } from '../../model/access/policy.ts';
import type { CaptureMeta } from '../../model/captures/capture.ts';
import type { CdpSession } from '../../protocol/cdp.ts';
import type { Page, ToolContext } from '../context.ts';
import { askProfiler, identifyPageLoad } from './take-snapshot.ts';

/** Something that the heap profiler does from a `start` call to a `stop` call. */
export interface Recording {
  page: Page;
  session: CdpSession;
  /** The page load, and whatever `begin` adds. */
  meta: CaptureMeta;
  startedAt: number;
  /** Ends it and throws its data away. */
  halt(): Promise<unknown>;
}

export type Recorder = 'pen_heap_track' | 'pen_heap_sampling';

/** A frozen page must not keep a leaving client waiting. The command is still carried out when it thaws. */
const HALT_WAIT_MS = 2000;

const haltQuietly = (recording: Recording): Promise<unknown> =>
  within(HALT_WAIT_MS, recording.halt(), () => {}).catch(() => {});

const running: Slot<Map<Recorder, Recording>> = {
  create: () => new Map(),
  dispose: async (recordings) => void (await Promise.all([...recordings.values()].map(haltQuietly))),
};

/** Keeps the heap lock until the recording is stopped. */
export async function startRecording(
  context: ToolContext,
  tool: Recorder,
  profiler: { begin(session: CdpSession): Promise<CaptureMeta>; halt(session: CdpSession): Promise<unknown> },
): Promise<void> {
  const recordings = context.state.get(running);
  const earlier = recordings.get(tool);
  if (earlier && (await isAlive(earlier))) {
    context.browser.keepLock();
    throw new PenError(
      `${tool} is already recording.`,
      'It was started and not stopped.',
      `Call ${tool} {"action":"stop"}.`,
    );
  }
  const page = await context.browser.page();
  const link = await context.deepLink.attach(page);
  if (!link.session) throw new PenError(`${tool} needs the deep link.`, link.why, link.next);
  const { session } = link;
  const recording: Recording = {
    page,
    session,
    meta: {},
    startedAt: Date.now(),
    halt: () => profiler.halt(session),
  };
  const ask = <T>(work: Promise<T>): Promise<T> => askProfiler(context, 'start recording', work);
  await ask(session.send('HeapProfiler.enable'));
  try {
    recording.meta = {
      ...(await ask(identifyPageLoad(page, session))),
      ...(await ask(profiler.begin(session))),
    };
  } catch (error) {
    await haltQuietly(recording);
    throw error;
  }
  recordings.set(tool, { ...recording, startedAt: Date.now() });
  context.browser.keepLock();
}

/** Hands the recording to `finish`, and makes sure that it ends whatever becomes of that. */
export async function stopRecording<T>(
  context: ToolContext,
  tool: Recorder,
  finish: (recording: Recording) => Promise<T>,
): Promise<T> {
  const recordings = context.state.get(running);
  const recording = recordings.get(tool);
  if (!recording)
    throw new PenError(
      `${tool} is not recording.`,
      'This client has not started it, or has stopped it already.',
      `Call ${tool} {"action":"start"}, work the page, then stop.`,
    );
  recordings.delete(tool);
  try {
    // The tab may have gone to another origin meanwhile, one that this client must not read.
    const { pageUrl } = await askProfiler(
      context,
      'end the recording',
      identifyPageLoad(recording.page, recording.session),
    );
    if (pageUrl !== BLANK_PAGE) await context.browser.checkAccess(String(pageUrl));
    return await finish(recording);
  } catch (error) {
    await haltQuietly(recording);
    throw error;
  }
}

function isAlive({ session }: Recording): Promise<boolean> {
  const answers = session.send('HeapProfiler.enable').then(
    () => true,
    () => false,
  );
  return within(HALT_WAIT_MS, answers, () => true);
}

export function reloadWarnings(recording: Recording, now: CaptureMeta): string[] {
  return recording.meta.loaderId === now.loaderId
    ? []
    : ['The page loaded anew during the recording, so what the earlier page allocated may be missing.'];
}
