import { survivorsReport } from '../../analysis/heap/reports/survivors-report.ts';
import { sampledSites } from '../../analysis/heap/views/allocations.ts';
import { deferred } from '../../base/waiting.ts';
import type { CdpSession } from '../../protocol/cdp.ts';
import type { Report } from '../../report/report.ts';
import type { ToolContext } from '../context.ts';
import { withNotes } from './describe.ts';
import { mapNames } from './map-names.ts';
import { reloadWarnings, startRecording, stopRecording } from './recordings.ts';
import { askProfiler, takeHeapSnapshot } from './take-snapshot.ts';

/**
 * V8's own tracker of allocation stacks keeps them by address, so a survivor can get the stack of garbage that lay
 * there before. The sampler follows each object that it has sampled, and at this interval misses no site of weight.
 */
const STACK_INTERVAL_BYTES = 256;

/** V8 numbers the objects that exist when tracking starts, and tells the last number with its first update. */
async function beginTracking(session: CdpSession, trackAllocations: boolean): Promise<number> {
  const firstUpdate = deferred<number>();
  const unsubscribe = session.on('HeapProfiler.lastSeenObjectId', (update) =>
    firstUpdate.resolve(update.lastSeenObjectId),
  );
  try {
    await session.send('HeapProfiler.startTrackingHeapObjects', { trackAllocations: false });
    const lastId = await firstUpdate.promise;
    if (trackAllocations)
      await session.send('HeapProfiler.startSampling', { samplingInterval: STACK_INTERVAL_BYTES });
    return lastId;
  } finally {
    unsubscribe();
  }
}

export async function startTracking(context: ToolContext, trackAllocations: boolean): Promise<Report> {
  await startRecording(context, 'pen_heap_track', {
    begin: async (session) => ({ sinceId: await beginTracking(session, trackAllocations), trackAllocations }),
    // The only way to stop tracking without a snapshot.
    halt: (session) => session.send('HeapProfiler.disable'),
  });
  return {
    kind: 'heaptrack',
    title: 'Heap tracking',
    metrics: {},
    summary: ['Started. The page runs slower, and other heap tools are locked, until it is stopped.'],
    next: [{ text: 'Work the page, then', tool: 'pen_heap_track', args: { action: 'stop' } }],
  };
}

export function stopTracking(context: ToolContext): Promise<Report> {
  return stopRecording(context, 'pen_heap_track', async (recording) => {
    const seconds = (Date.now() - recording.startedAt) / 1000;
    const capture = await takeHeapSnapshot(context, recording.page, recording.session, {
      stopTracking: true,
    });
    const warnings = reloadWarnings(recording, capture.meta);
    // A new page may be in a new process, whose IDs start again. All that it has is new in any case.
    const sinceId = warnings.length > 0 ? 0 : Number(recording.meta.sinceId);
    const survivors = await context.analysis.heap.findSurvivors(capture, sinceId);
    if (recording.meta.trackAllocations) {
      // The snapshot has collected the garbage. A page in a new process has no sampler.
      const sampled = recording.session.send('HeapProfiler.stopSampling').catch(() => undefined);
      const { profile } = (await askProfiler(context, 'give the allocation stacks', sampled)) ?? {};
      if (profile) survivors.sites = sampledSites(profile.head);
    }
    const notes = await mapNames(context, capture, survivors);
    return withNotes({ ...survivorsReport(survivors, capture, seconds), warnings }, notes);
  });
}
