import { messageOf, PenError } from '../../base/pen-error.ts';
import { bytes } from '../../base/units.ts';
import { abortable, deferred } from '../../base/waiting.ts';
import type { Capture, CaptureMeta, CaptureWriter } from '../../model/captures/capture.ts';
import { MAX_SNAPSHOT_BYTES, tooLarge } from '../../model/heap/parse/errors.ts';
import { recordedCaptures } from '../../model/heap/recorded.ts';
import type { CdpSession } from '../../protocol/cdp.ts';
import type { Page, ToolContext } from '../context.ts';

export interface SnapshotOptions {
  /** Collect garbage first. V8 does so for every snapshot; one more round also frees what finalizers held. */
  forceGC?: boolean;
  /** End allocation tracking, which gives a snapshot whose objects have their allocation stacks. */
  stopTracking?: boolean;
  meta?: CaptureMeta;
}

/** What tells one load of a page from the next. */
export async function identifyPageLoad(page: Page, session: CdpSession): Promise<CaptureMeta> {
  const { frame } = (await session.send('Page.getFrameTree')).frameTree;
  return { targetId: page.info.targetId, loaderId: frame.loaderId, pageUrl: frame.url };
}

/**
 * Streams a snapshot to the store and to the parser at once. The caller holds the heap lock.
 * The heap profiler is left enabled: disabling it makes V8 forget the object IDs that a diff relies on.
 * https://github.com/v8/v8/blob/main/src/inspector/v8-heap-profiler-agent-impl.cc
 */
export async function takeHeapSnapshot(
  context: ToolContext,
  page: Page,
  session: CdpSession,
  options: SnapshotOptions = {},
): Promise<Capture> {
  const ask = <T>(work: Promise<T>): Promise<T> => askProfiler(context, 'take the heap snapshot', work);
  context.progress('Taking a heap snapshot');
  // The browser finishes a cancelled snapshot anyway. This answer comes after its last chunk.
  await ask(session.send('HeapProfiler.enable'));
  if (options.forceGC) await ask(session.send('HeapProfiler.collectGarbage'));
  const writer = await context.captures.create('heapsnapshot');
  try {
    const pageLoad = await ask(identifyPageLoad(page, session));
    await ask(receive(context, session, writer, options));
    await context.analysis.heap.endSnapshot(writer.id);
    context.state.get(recordedCaptures).add(writer.id);
    return await writer.finish({ ...pageLoad, ...options.meta });
  } finally {
    await writer.discard();
  }
}

/** Waits for the browser until the call is cancelled, and puts a protocol failure into words. */
export async function askProfiler<T>(context: ToolContext, goal: string, work: Promise<T>): Promise<T> {
  try {
    return await abortable(work, context.signal);
  } catch (error) {
    context.signal.throwIfAborted();
    if (error instanceof PenError) throw error;
    throw new PenError(
      `The browser could not ${goal}.`,
      /closed|detached|crash/i.test(messageOf(error))
        ? 'The tab was closed, crashed or went to another site.'
        : messageOf(error),
      'Check the tab with pen_list_pages, then call again.',
    );
  }
}

async function receive(
  context: ToolContext,
  session: CdpSession,
  writer: CaptureWriter,
  { stopTracking }: SnapshotOptions,
): Promise<void> {
  const { heap } = context.analysis;
  const failure = deferred<never>();
  const encoder = new TextEncoder();
  let receivedBytes = 0;
  heap.beginSnapshot(writer.id).catch(failure.reject);
  const subscriptions = [
    session.on('HeapProfiler.reportHeapSnapshotProgress', ({ done, total }) =>
      context.progress('Taking a heap snapshot', total > 0 ? done / total : undefined),
    ),
    session.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => {
      const encoded = encoder.encode(chunk);
      receivedBytes += encoded.length;
      if (receivedBytes > MAX_SNAPSHOT_BYTES)
        return failure.reject(tooLarge(`over ${bytes(MAX_SNAPSHOT_BYTES)}`));
      writer.write(encoded).catch(failure.reject);
      heap.feedSnapshot(writer.id, encoded).catch(failure.reject);
      context.progress(`Receiving the heap snapshot (${bytes(receivedBytes)})`);
    }),
  ];
  try {
    const command = stopTracking ? 'HeapProfiler.stopTrackingHeapObjects' : 'HeapProfiler.takeHeapSnapshot';
    const sent = session.send(command, { reportProgress: true });
    await abortable(Promise.race([sent, failure.promise]), context.signal);
  } finally {
    for (const unsubscribe of subscriptions) unsubscribe();
  }
}
