import type { Protocol } from 'devtools-protocol';
import { messageOf, PenError } from '../../../shared/base/pen-error.ts';
import type { Slot } from '../../../shared/base/slots.ts';
import { abortable, deferred, within } from '../../../shared/base/waiting.ts';
import {
  BUSY_PAGE_MS,
  END_STAMP,
  START_STAMP,
  type TracedFrame,
  type TraceStart,
} from '../../../shared/model/trace/recording-start.ts';
import type { Tab } from '../../worker/tab.ts';
import type { CallScope } from '../collector.ts';
import { keepRendering } from '../page/rendering.ts';
import { discardOptimizedCode } from './discard-optimized.ts';
import { muteRenderLog, unmuteRenderLog } from './render-log.ts';

/** Chrome's buffer holds protobuf, which grows about threefold as JSON. */
const BUFFER_KB = 300_000;
const CHUNK_BYTES = 512 * 1024;

const ABANDON_MS = 15_000;
const END_STAMP_MS = 300;

/**
 * One use of Chrome's tracing, which serves a single client in the whole browser.
 * https://github.com/chromium/chromium/blob/main/content/browser/devtools/protocol/tracing_handler.cc
 */
class Recording {
  readonly #tab: Tab;
  readonly #started: Promise<unknown>;
  #ended?: Promise<Protocol.Tracing.TracingCompleteEvent>;
  #closed = false;

  constructor(tab: Tab, categories: string[]) {
    this.#tab = tab;
    this.#started = tab.send('Tracing.start', {
      transferMode: 'ReturnAsStream',
      // Native messaging is the narrow part of the way, and a trace shrinks tenfold.
      streamCompression: 'gzip',
      traceConfig: {
        recordMode: 'recordUntilFull',
        traceBufferSizeInKb: BUFFER_KB,
        includedCategories: categories,
        excludedCategories: ['*'],
      },
    });
  }

  get started(): Promise<unknown> {
    return this.#started;
  }

  end(): Promise<Protocol.Tracing.TracingCompleteEvent> {
    this.#ended ??= this.#started.then(async () => {
      const complete = deferred<Protocol.Tracing.TracingCompleteEvent>();
      const unsubscribe = this.#tab.on('Tracing.tracingComplete', complete.resolve);
      try {
        await this.#tab.send('Tracing.end');
        return await complete.promise;
      } finally {
        unsubscribe();
      }
    });
    return this.#ended;
  }

  /** Chrome refuses the next recording until this one is complete, so an unwanted one is waited out too. */
  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    const { stream } = await this.end();
    if (stream) await this.#tab.send('IO.close', { handle: stream });
  }
}

const current: Slot<{ recording?: Recording }> = { create: () => ({}) };

function recordingOf(scope: CallScope): Recording {
  const { recording } = scope.state.get(current);
  if (!recording) throw new Error('No trace was started in this call.');
  return recording;
}

export async function startTrace(
  scope: CallScope,
  { categories, warm, mute }: { categories: string[]; warm: boolean; mute?: boolean },
): Promise<TraceStart> {
  const { tab } = scope;
  await keepRendering(tab);
  const recording = new Recording(tab, categories);
  scope.state.get(current).recording = recording;
  scope.onCallEnd(() => within(ABANDON_MS, recording.close(), () => {}).catch(() => {}));
  await abortable(recording.started, scope.signal).catch((error) => {
    if (!/already|in progress/i.test(messageOf(error))) throw error;
    throw new PenError(
      'The trace could not start.',
      'Chrome records one trace at a time, and something else is recording: the Performance panel, Lighthouse or another tool.',
      'Stop that recording and call again.',
    );
  });
  const prepare = async (): Promise<TraceStart> => {
    const [frames] = await Promise.all([
      listFrames(tab),
      warm && discardOptimizedCode(tab),
      mute && muteRenderLog(scope),
    ]);
    return { frames, hidden: await stamp(tab), busy: false };
  };
  const unprepared = (): TraceStart => ({
    frames: [{ frame: tab.mainFrameId, url: tab.url, name: '' }],
    hidden: false,
    busy: true,
  });
  return within(BUSY_PAGE_MS, prepare(), unprepared).catch(unprepared);
}

async function listFrames(tab: Tab): Promise<TracedFrame[]> {
  const flatten = ({ frame, childFrames = [] }: Protocol.Page.FrameTree): TracedFrame[] => [
    { frame: frame.id, url: frame.url, name: frame.name ?? '', parent: frame.parentId },
    ...childFrames.flatMap(flatten),
  ];
  return flatten((await tab.send('Page.getFrameTree')).frameTree);
}

/**
 * An extension is not told which process runs a frame; this stamp ties the two together in the trace.
 * Running a script also makes V8 start its sampler, which otherwise waits for the page's next one.
 * Gives whether the tab is hidden.
 */
function stamp(tab: Tab): Promise<boolean> {
  return tab.inPage((label) => {
    console.timeStamp(label);
    return document.visibilityState === 'hidden';
  }, START_STAMP);
}

/** Says when the document began, in case the trace has missed that. A busy page is not waited for. */
function stampEnd(tab: Tab): Promise<void> {
  const stamped = tab.inPage(
    (label) => console.timeStamp(`${label}${performance.now()} ${location.href}`),
    END_STAMP,
  );
  return within(END_STAMP_MS, stamped, () => {}).catch(() => {});
}

export async function stopTrace(scope: CallScope): Promise<{ bufferFull: boolean; mutedMs: number }> {
  await stampEnd(scope.tab);
  const { dataLossOccurred } = await abortable(recordingOf(scope).end(), scope.signal);
  return {
    bufferFull: dataLossOccurred,
    mutedMs: await within(BUSY_PAGE_MS, unmuteRenderLog(scope), () => 0),
  };
}

export async function readTrace(scope: CallScope): Promise<{ data: string; done: boolean }> {
  const recording = recordingOf(scope);
  const { stream } = await recording.end();
  if (!stream) throw new Error('Chrome ended the trace without any data.');
  const { data, base64Encoded, eof } = await scope.tab.send('IO.read', { handle: stream, size: CHUNK_BYTES });
  if (eof) await recording.close();
  return { data: base64Encoded ? data : btoa(data), done: eof };
}
